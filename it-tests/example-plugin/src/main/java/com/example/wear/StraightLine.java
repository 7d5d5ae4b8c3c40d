package com.example.wear;

import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.Limit;
import io.wearline.api.Need;
import io.wearline.api.Observation;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setting;
import io.wearline.api.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** Carries the recent trend of one signal on to its limit. It shows the shape of a life model; it is not a good one. */
@Component(service = RulModel.class)
public final class StraightLine implements RulModel {
    private static final Setting WINDOW =
            Setting.integer("window", 20, 4, 10_000, "rows", "The rows that make the trend.");

    @Override
    public Description description() {
        return new Description(
                "straight-line",
                "Extends the recent trend to the limit.",
                Set.of(Need.LIMITS, Need.ONE_SIGNAL),
                List.of(WINDOW));
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        List<Limit> limits = setup.columns().limitsOf(0);
        int window = setup.settings().integer(WINDOW);
        return () -> new Trend(limits, window, setup.horizon());
    }

    /** Follows one asset. All of its state is in two arrays, oldest row first. */
    private static final class Trend implements Run {
        private final List<Limit> limits;
        private final int window;
        private final OptionalDouble horizon;
        private double[] ages = {};
        private double[] margins = {};

        Trend(List<Limit> limits, int window, OptionalDouble horizon) {
            this.limits = limits;
            this.window = window;
            this.horizon = horizon;
        }

        @Override
        public void update(Observation row) {
            double value = row.signals()[0];
            if (!Double.isNaN(value)) {
                ages = append(ages, row.age());
                margins = append(
                        margins,
                        limits.stream()
                                .mapToDouble(limit -> limit.margin(value))
                                .min()
                                .orElseThrow());
            }
        }

        /** Each row and the one half a window later make a line; each line's time to the limit is one possible life. */
        @Override
        public Optional<RemainingLife> remainingLife() {
            if (ages.length < window) {
                return Optional.empty();
            }
            double now = ages[window - 1];
            double[] lives = new double[window / 2];
            for (int early = 0; early < lives.length; early++) {
                int late = window - lives.length + early;
                double wearRate = (margins[early] - margins[late]) / (ages[late] - ages[early]);
                double withoutWear = margins[late] > 0 ? Double.POSITIVE_INFINITY : 0;
                lives[early] = wearRate > 0 ? Math.max(0, ages[late] + margins[late] / wearRate - now) : withoutWear;
            }
            return Optional.of(RemainingLife.fromSamples(lives, horizon.orElse(10 * now)));
        }

        @Override
        public Data save() {
            return Data.builder().put("ages", ages).put("margins", margins).build();
        }

        @Override
        public void restore(Data state) {
            ages = state.numbers("ages");
            margins = state.numbers("margins");
        }

        private double[] append(double[] values, double newest) {
            double[] kept = Arrays.copyOfRange(values, values.length < window ? 0 : 1, values.length + 1);
            kept[kept.length - 1] = newest;
            return kept;
        }
    }
}
