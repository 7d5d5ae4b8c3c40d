package io.wearline.simulator;

import io.wearline.api.Columns;
import io.wearline.api.Description;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.Setting;
import io.wearline.api.Settings;
import io.wearline.numerics.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The three simulated fleets of Wen (2020): tables 2-3, 3-2 and 4-3. A life ends at its first reading at or past the
 * limit. Where the tables are open to interpretation, docs/methods/fleet.md says how they are read.
 */
public final class WenScenarios {
    private static final Setting CHANGES =
            Setting.integer("changes", 2, 1, 2, "", "The number of changes of phase in every life.");

    private WenScenarios() {}

    public static List<Scenario> all() {
        return List.of(
                new PathFleet(
                        "wen-particle",
                        "Noisy lines in two or three phases, with a steep last one (Wen 2020, table 2-3).",
                        20,
                        200,
                        0.3,
                        List.of(
                                new Line(400, 15, -15, 0.008, 0.015, 0.0014, 0.00046, 1.4, 2.5),
                                new Line(0, 0, -30, 0.3, 0.024, -0.0007, 0.0057, 2, 4)),
                        List.of(
                                new Line(200, 10, -10, 0.0005, 0.15, 0.00014, 0.0009, 3.64, 2),
                                new Line(400, 10, -18, 0.02, 0.024, -0.0007, 0.000048, 0.6, 0.5),
                                new Line(0, 0, -50, 0.08, 0.075, -0.00008, 0.00025, 3.6, 5))),
                new PathFleet(
                        "wen-exact",
                        "Noisy lines in two or three long phases (Wen 2020, table 3-2).",
                        30,
                        300,
                        0.2,
                        List.of(
                                new Line(500, 30, -10, 0.005, 0.2, 0.0015, 0.0008, 2, 4),
                                new Line(0, 0, -40, 0.05, 0.5, -0.0008, 0.006, 1, 4)),
                        List.of(
                                new Line(500, 50, -10, 0.003, 0.15, 0.0014, 0.0009, 3.6, 3),
                                new Line(400, 30, -20, 0.02, 0.024, -0.0009, 0.000055, 3, 5),
                                new Line(0, 0, -30, 0.09, 0.75, -0.00008, 0.00045, 3.6, 5))),
                new WienerFleet());
    }

    private static Columns limitedAt(double limit) {
        return Columns.of(List.of("signal"), List.of(new Limit("signal", true, limit)));
    }

    /** Draws lives until one ends in its last phase, as the thesis assumes of all. */
    private static Scenario.Simulated endingInLastPhase(
            String name, double limit, boolean walks, Supplier<List<Stretch>> lives, Rng rng) {
        while (true) {
            List<Stretch> stretches = lives.get();
            List<Observation> rows = new ArrayList<>();
            int[] starts = new int[stretches.size()];
            double value = 0;
            double failureAge = 0;
            int phase = 0;
            for (; phase < stretches.size() && value < limit; phase++) {
                Stretch stretch = stretches.get(phase);
                starts[phase] = rows.size();
                failureAge = rows.size() - 1 + (limit - (walks ? value : stretch.level())) / stretch.slope();
                for (int i = 1; i <= stretch.rows() && value < limit; i++) {
                    double trend = walks ? value + stretch.slope() : stretch.level() + i * stretch.slope();
                    value = trend + stretch.deviation() * rng.nextGaussian();
                    rows.add(Observation.of(rows.size(), value));
                }
            }
            if (phase == stretches.size()) {
                return new Scenario.Simulated(
                        new Life(name, rows, true), Arrays.copyOfRange(starts, 1, starts.length), failureAge);
            }
        }
    }

    /** One phase of one life. */
    private record Stretch(int rows, double level, double slope, double deviation) {
        /** A last phase lasts until failure. */
        static int rows(double mean, double spread, Rng rng) {
            return mean == 0 ? Integer.MAX_VALUE : (int) Math.max(1, Math.round(mean + spread * rng.nextGaussian()));
        }
    }

    /** A phase's row of the tables. The last has no duration. */
    private record Line(
            double duration,
            double durationSpread,
            double intercept,
            double slope,
            double interceptVariance,
            double covariance,
            double slopeVariance,
            double shape,
            double scale) {
        Stretch draw(double level, Rng rng) {
            double deviation = Math.sqrt(scale / rng.nextGamma(shape));
            double own;
            do {
                own = slope + Math.sqrt(slopeVariance) * rng.nextGaussian();
            } while (duration == 0 && own < slope / 2);
            double offset = covariance / slopeVariance * (own - slope)
                    + Math.sqrt(interceptVariance - covariance * covariance / slopeVariance) * rng.nextGaussian();
            return new Stretch(Stretch.rows(duration, durationSpread, rng), level + offset, own, deviation);
        }
    }

    private record PathFleet(
            String id,
            String summary,
            double limit,
            int defaultUnits,
            double shareOfTwo,
            List<Line> two,
            List<Line> three)
            implements Scenario {
        @Override
        public Description description() {
            return new Description(id, summary, Set.of(), List.of());
        }

        @Override
        public Columns columns(Settings settings) {
            return limitedAt(limit);
        }

        @Override
        public Simulated unit(String name, Settings settings, Rng rng) {
            List<Line> lines = rng.nextDouble() < shareOfTwo ? two : three;
            return endingInLastPhase(name, limit, false, () -> draw(lines, rng), rng);
        }

        /** Intercepts are at age 0. Where that would start a phase past the limit, it joins the mean path before it. */
        private List<Stretch> draw(List<Line> lines, Rng rng) {
            List<Stretch> stretches = new ArrayList<>();
            double start = 0;
            double end = 0;
            for (Line line : lines) {
                double tabled = line.intercept() + line.slope() * start;
                double level = tabled < limit ? tabled : end;
                stretches.add(line.draw(level, rng));
                start += line.duration();
                end = level + line.slope() * line.duration();
            }
            return stretches;
        }
    }

    private record Drift(double duration, double mean, double kappaSquared, double scale) {
        Stretch draw(Rng rng) {
            double deviation = Math.sqrt(scale / rng.nextGamma(2));
            double drift;
            do {
                drift = mean + deviation * Math.sqrt(kappaSquared) * rng.nextGaussian();
            } while (duration == 0 && drift < mean / 2);
            return new Stretch(Stretch.rows(duration, 10, rng), 0, drift, deviation);
        }
    }

    private static final class WienerFleet implements Scenario {
        private static final double LIMIT = 20;
        private static final List<Drift> TWO =
                List.of(new Drift(300, 0.01, 0.008, 0.05), new Drift(0, 0.06, 0.006, 0.1));
        private static final List<Drift> THREE = List.of(
                new Drift(200, 1e-5, 9e-4, 0.06), new Drift(300, 0.02, 0.002, 0.08), new Drift(0, 0.09, 0.002, 0.1));

        @Override
        public Description description() {
            return new Description(
                    "wen-wiener",
                    "Wiener processes whose drift rises once or twice (Wen 2020, table 4-3).",
                    Set.of(),
                    List.of(CHANGES));
        }

        @Override
        public Columns columns(Settings settings) {
            return limitedAt(LIMIT);
        }

        @Override
        public int defaultUnits() {
            return 200;
        }

        @Override
        public Simulated unit(String name, Settings settings, Rng rng) {
            List<Drift> drifts = settings.integer(CHANGES) == 1 ? TWO : THREE;
            return endingInLastPhase(
                    name,
                    LIMIT,
                    true,
                    () -> drifts.stream().map(drift -> drift.draw(rng)).toList(),
                    rng);
        }
    }
}
