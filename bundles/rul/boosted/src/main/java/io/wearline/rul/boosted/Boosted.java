package io.wearline.rul.boosted;

import io.wearline.api.Caveat;
import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Need;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setting;
import io.wearline.api.Setup;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** Remaining life from gradient-boosted trees on the history of many signals. */
@Component(service = RulModel.class)
public final class Boosted implements RulModel {
    static final Setting TREES = Setting.integer(
            "trees",
            400,
            1,
            2000,
            "",
            "The most trees in each of the five members; held-out units choose how many are kept.");
    static final Setting DEPTH = Setting.integer("depth", 5, 1, 8, "", "The depth of each tree.");
    static final Setting RATE =
            Setting.number("learning-rate", 0.03, 0.001, 1, "", "The share of each tree's correction that is applied.");

    @Override
    public Description description() {
        return new Description(
                "boosted",
                "Gradient-boosted trees on the trends of any number of signals, scaled per operating condition.",
                Set.of(Need.FLEET),
                List.of(TREES, DEPTH, RATE));
    }

    @Override
    public boolean calibratesItself() {
        return true;
    }

    @Override
    public boolean allowsForConditions() {
        return true;
    }

    @Override
    public Data train(Setup setup, List<Life> lives, Progress progress) {
        return new Trainer(setup, lives, progress).train().save();
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        if (learnt.isEmpty()) {
            throw new InputException("boosted must be trained first. Make a model file with 'wearline train'.");
        }
        Model model = Model.load(setup.columns(), learnt);
        return () -> new Follow(model);
    }

    private static final class Follow implements Run {
        private final Model model;
        private final History history;
        private double age;
        private Optional<Caveat> caveat = Optional.empty();

        Follow(Model model) {
            this.model = model;
            history = new History(model.channels());
        }

        @Override
        public void update(Observation row) {
            age = row.age();
            history.update(row);
            caveat = model.channels().scaler().conditions().uncovered(row);
        }

        @Override
        public Optional<Caveat> caveat() {
            return caveat;
        }

        @Override
        public Optional<RemainingLife> remainingLife() {
            return model.remainingLife(history, age);
        }

        @Override
        public Data save() {
            return Data.builder().put("history", history.save()).put("age", age).build();
        }

        @Override
        public void restore(Data state) {
            history.restore(state.child("history"));
            age = state.number("age");
        }
    }
}
