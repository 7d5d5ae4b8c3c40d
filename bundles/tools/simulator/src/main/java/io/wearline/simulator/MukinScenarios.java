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
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * The four scenarios of Mukin, Hencken and Cilibrasi (section 3.1): two signals over 500 operations, Gaussian noise and
 * limits at -2 and 2. Where the paper gives a shape but no size, the size is ours.
 */
public final class MukinScenarios {
    private static final int ROWS = 500;
    private static final double LIMIT = 2;
    private static final Setting NOISE =
            Setting.number("noise", 0.2, 0, 100, "signal", "The standard deviation of the noise.");

    private MukinScenarios() {}

    public static List<Scenario> all() {
        return List.of(
                new Curves(
                        "late-failure",
                        "Steady until operation 400, when z2 ramps down to meet its limit at 500.",
                        time -> 0,
                        time -> -0.02 * since(400, time),
                        List.of(400),
                        500),
                new Curves(
                        "slow-creep",
                        "From operation 200, z1 drifts up and meets its limit at 440.",
                        time -> 2.5 / 300 * since(200, time),
                        time -> 0,
                        List.of(200),
                        440),
                new Curves(
                        "step-drift",
                        "z1 steps up at operations 150 and 300; z2 steps down at 200 and drifts to its limit at 480.",
                        time -> (time >= 150 ? 0.7 : 0) + (time >= 300 ? 0.7 : 0),
                        time -> time >= 200 ? -0.6 - 0.005 * since(200, time) : 0,
                        List.of(150, 200, 300),
                        480),
                new Curves(
                        "runaway",
                        "From operation 300, z1 grows exponentially and meets its limit at 420; z2 drifts all along.",
                        time -> 0.2 * Math.expm1(since(300, time) / 50),
                        time -> -0.002 * time,
                        List.of(300),
                        300 + 50 * Math.log1p(LIMIT / 0.2)));
    }

    private static double since(double start, double time) {
        return Math.max(0, time - start);
    }

    private record Curves(
            String id,
            String summary,
            DoubleUnaryOperator first,
            DoubleUnaryOperator second,
            List<Integer> changes,
            double failureAge)
            implements Scenario {
        @Override
        public Description description() {
            return new Description(id, summary, Set.of(), List.of(NOISE));
        }

        @Override
        public Columns columns(Settings settings) {
            List<String> signals = List.of("z1", "z2");
            return Columns.of(
                    signals,
                    signals.stream()
                            .flatMap(name -> Stream.of(new Limit(name, true, LIMIT), new Limit(name, false, -LIMIT)))
                            .toList());
        }

        @Override
        public int defaultUnits() {
            return 1;
        }

        @Override
        public Simulated unit(String name, Settings settings, Rng rng) {
            double noise = settings.number(NOISE);
            List<Observation> rows = new ArrayList<>();
            for (int time = 0; time < ROWS; time++) {
                rows.add(Observation.of(
                        time,
                        first.applyAsDouble(time) + noise * rng.nextGaussian(),
                        second.applyAsDouble(time) + noise * rng.nextGaussian()));
            }
            return new Simulated(
                    new Life(name, rows, true),
                    changes.stream().mapToInt(Integer::intValue).toArray(),
                    failureAge);
        }
    }
}
