package io.wearline.rul.baselines;

import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setting;
import io.wearline.api.Setup;
import io.wearline.numerics.WeibullLife;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** Remaining life from age alone: the baseline that a model which reads signals has to beat. */
@Component(service = RulModel.class)
public final class WeibullModel implements RulModel {
    private static final Setting SHAPE =
            Setting.derived("shape", 0.1, 100, "", "The Weibull shape: above 1 for parts that wear out.");
    private static final Setting SCALE = Setting.derived(
            "scale", Double.MIN_VALUE, Double.MAX_VALUE, "time", "The age by which 63.2 % of units have failed.");

    @Override
    public Description description() {
        return new Description(
                "weibull",
                "Remaining life from age alone, learnt from past lifetimes or set by hand.",
                Set.of(),
                List.of(SHAPE, SCALE));
    }

    @Override
    public boolean allowsForConditions() {
        return true;
    }

    @Override
    public Data train(Setup setup, List<Life> lives, Progress progress) {
        Lifetimes lifetimes = Lifetimes.of(lives);
        WeibullLife life = fit(setup, lifetimes);
        progress.note(String.format(
                Locale.ROOT,
                "Weibull shape %.3g and scale %.5g, from %d failed and %d censored units.",
                life.shape(),
                life.scale(),
                lifetimes.failures().length,
                lifetimes.survivals().length));
        if (lifetimes.failures().length == 0 && setup.settings().optional(SCALE).isEmpty()) {
            progress.note("No unit failed, so the lifetimes only bound life from below and the intervals are wide.");
        }
        return lifetimes.toData();
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        if (!learnt.isEmpty()) {
            Lifetimes lifetimes = Lifetimes.from(learnt);
            WeibullLife life = fit(setup, lifetimes);
            double horizon = setup.horizon().orElse(lifetimes.horizon());
            return () -> new Ageing(life, horizon);
        }
        OptionalDouble shape = setup.settings().optional(SHAPE);
        OptionalDouble scale = setup.settings().optional(SCALE);
        if (shape.isEmpty() || scale.isEmpty()) {
            throw new InputException("weibull knows no lifetimes. Train it on past lives with 'wearline train', or set"
                    + " both shape and scale, such as --set shape=2.5 --set scale=8000.");
        }
        WeibullLife life = WeibullLife.of(shape.getAsDouble(), scale.getAsDouble());
        double horizon = setup.horizon().orElse(Math.min(Double.MAX_VALUE, 3 * life.remaining(0, 0.99)));
        return () -> new Ageing(life, horizon);
    }

    private static WeibullLife fit(Setup setup, Lifetimes lifetimes) {
        return WeibullLife.fit(
                lifetimes.failures(),
                lifetimes.survivals(),
                setup.settings().optional(SHAPE),
                setup.settings().optional(SCALE));
    }

    private static final class Ageing implements Run {
        private final WeibullLife life;
        private final double horizon;
        private double age;

        Ageing(WeibullLife life, double horizon) {
            this.life = life;
            this.horizon = horizon;
        }

        @Override
        public void update(Observation row) {
            age = row.age();
        }

        @Override
        public Optional<RemainingLife> remainingLife() {
            return Optional.of(RemainingLife.fromQuantiles(level -> life.remaining(age, level), horizon));
        }

        @Override
        public Data save() {
            return Data.builder().put("age", age).build();
        }

        @Override
        public void restore(Data state) {
            age = state.number("age");
        }
    }
}
