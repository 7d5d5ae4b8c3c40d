package io.wearline.simulator;

import io.wearline.api.Columns;
import io.wearline.api.Description;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Setting;
import io.wearline.api.Settings;
import io.wearline.numerics.Rng;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A signal that hops at random between three operating states, each with its own level, ripple and noise. */
public final class HoppingScenario implements Scenario {
    private static final Setting ROWS = Setting.integer("rows", 2000, 1, 1_000_000, "rows", "The length of a history.");
    private static final Setting DWELL =
            Setting.integer("dwell", 150, 2, 1_000_000, "rows", "The mean stay in one state.");

    private static final List<State> STATES =
            List.of(new State(20, 0, 0.05), new State(30, 2, 0.2), new State(25, 0, 1.5));
    private static final double RIPPLE_ROWS = 12;
    /** The share of the way to the state's level that the signal goes in one row. */
    private static final double SETTLING = 0.15;

    private record State(double level, double ripple, double noise) {}

    /** The value and the true state at every row. */
    public record Hops(double[] values, int[] states) {}

    @Override
    public Description description() {
        return new Description(
                "hopping",
                "A signal that hops between a quiet, a rippling and a noisy operating state, and never fails.",
                Set.of(),
                List.of(ROWS, DWELL));
    }

    @Override
    public Columns columns(Settings settings) {
        return Columns.of(List.of("signal"), List.of());
    }

    @Override
    public int defaultUnits() {
        return 1;
    }

    @Override
    public Simulated unit(String name, Settings settings, Rng rng) {
        Hops hops = draw(settings.integer(ROWS), settings.integer(DWELL), rng);
        int[] states = hops.states();
        List<Observation> rows = IntStream.range(0, states.length)
                .mapToObj(row -> Observation.of(row, hops.values()[row]))
                .toList();
        int[] changes = IntStream.range(1, states.length)
                .filter(row -> states[row] != states[row - 1])
                .toArray();
        return new Simulated(new Life(name, rows, false), changes, Double.POSITIVE_INFINITY);
    }

    /** Each stay lasts from half to one and a half times {@code dwell} rows. */
    public static Hops draw(int rows, int dwell, Rng rng) {
        double[] values = new double[rows];
        int[] states = new int[rows];
        int present = rng.nextInt(STATES.size());
        int leaves = dwell / 2 + rng.nextInt(dwell + 1);
        double level = STATES.get(present).level();
        for (int row = 0; row < rows; row++) {
            if (row == leaves) {
                present = (present + 1 + rng.nextInt(STATES.size() - 1)) % STATES.size();
                leaves += dwell / 2 + rng.nextInt(dwell + 1);
            }
            State state = STATES.get(present);
            level += SETTLING * (state.level() - level);
            double ripple = state.ripple() * Math.sin(2 * Math.PI * row / RIPPLE_ROWS);
            values[row] = level + ripple + state.noise() * rng.nextGaussian();
            states[row] = present;
        }
        return new Hops(values, states);
    }
}
