package io.wearline.rul.auto;

import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.Need;
import io.wearline.api.Observation;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** A model for tests, whose answer is a function of the last row alone. */
record Fake(String id, Set<Need> needs, Function<Observation, RemainingLife> answer) implements RulModel {
    /** Takes the first signal to be the life left, give or take a fifth. */
    static Fake reading(String id, Need... needs) {
        return new Fake(
                id,
                Set.of(needs),
                row -> RemainingLife.fromQuantiles(level -> row.signals()[0] * (0.8 + 0.4 * level), 1000));
    }

    @Override
    public Description description() {
        return new Description(id, "For tests.", needs, List.of());
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        return () -> new Run() {
            private Observation last = Observation.of(0);

            @Override
            public void update(Observation row) {
                last = row;
            }

            @Override
            public Optional<RemainingLife> remainingLife() {
                return Optional.of(answer.apply(last));
            }

            @Override
            public Data save() {
                return Data.builder()
                        .put("age", last.age())
                        .put("signals", last.signals())
                        .build();
            }

            @Override
            public void restore(Data state) {
                last = Observation.of(state.number("age"), state.numbers("signals"));
            }
        };
    }
}
