package io.wearline.rul.lstm;

import io.wearline.api.Data;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Ellipsoid;
import io.wearline.numerics.Robust;
import io.wearline.numerics.SignalScaler;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns rows into the network's inputs: the standardised signals, and the age. Immutable.
 *
 * @param low the least value of each signal in training
 * @param high the greatest
 * @param jumps the largest change of each signal between rows that is believed at once
 * @param cloud of the training rows, which fills in missing signals
 * @param step the time that one step of the network stands for
 * @param lifetime the median life
 * @param oldest the longest life
 */
record Encoder(
        SignalScaler scaler,
        double[] low,
        double[] high,
        double[] jumps,
        Ellipsoid cloud,
        double step,
        double lifetime,
        double oldest) {
    /** Longer lives are averaged down to about this many steps, so that a window spans a useful share of a life. */
    private static final int STEPS_PER_LIFE = 200;

    /** Standard deviations beyond which a signal is compressed, since worn values can be thousands of them. */
    private static final double KNEE = 3;

    static Encoder fit(SignalScaler scaler, List<Life> lives) {
        List<List<double[]>> byLife = lives.stream()
                .map(life -> Ellipsoid.carryForward(life.rows().stream()
                        .map(row -> compress(scaler.scale(row)))
                        .filter(Dense::anyPresent)
                        .toList()))
                .toList();
        List<double[]> all = byLife.stream().flatMap(List::stream).toList();
        double[] low = all.get(0).clone();
        double[] high = all.get(0).clone();
        double[] jumps = new double[scaler.size()];
        for (int s = 0; s < jumps.length; s++) {
            for (double[] row : all) {
                low[s] = Math.min(low[s], row[s]);
                high[s] = Math.max(high[s], row[s]);
            }
            jumps[s] = largestUsualJump(byLife, s);
        }
        double lifetime =
                Robust.median(lives.stream().mapToDouble(Life::duration).toArray());
        double oldest = lives.stream().mapToDouble(Life::duration).max().orElseThrow();
        double gap = Robust.median(lives.stream()
                .map(Life::ages)
                .flatMapToDouble(ages -> IntStream.range(1, ages.length).mapToDouble(i -> ages[i] - ages[i - 1]))
                .toArray());
        double step = gap * Math.max(1, Math.round(lifetime / (STEPS_PER_LIFE * gap)));
        return new Encoder(scaler, low, high, jumps, Ellipsoid.fit(all), step, lifetime, oldest);
    }

    /** Twice a high quantile, so that a few glitches in the training rows do not excuse later ones. */
    private static double largestUsualJump(List<List<double[]>> byLife, int signal) {
        double[] changes = byLife.stream()
                .flatMapToDouble(rows -> IntStream.range(1, rows.size())
                        .mapToDouble(i -> Math.abs(rows.get(i)[signal] - rows.get(i - 1)[signal])))
                .filter(change -> change > 0)
                .toArray();
        return changes.length == 0 ? Double.MAX_VALUE : 2 * Robust.quantile(changes, 0.99);
    }

    /** {@code asinh(z / KNEE)}: linear near 0, and logarithmic far from it. */
    private static double[] compress(double[] scaled) {
        return Arrays.stream(scaled)
                .map(z -> Math.copySign(Math.log(Math.abs(z / KNEE) + Math.hypot(z / KNEE, 1)), z))
                .toArray();
    }

    /** A row's signals, standardised and compressed. NaN where missing, and all NaN under unseen conditions. */
    double[] signals(Observation row) {
        return compress(scaler.scale(row));
    }

    /** The step in which an age falls. Evenly spaced ages lie well inside theirs, whatever the rounding. */
    long stepOf(double age) {
        return (long) Math.floor(age / step + 0.4871);
    }

    int width() {
        return scaler.size() + 1;
    }

    /**
     * The inputs for one step. Values are held within the training range, beyond which a network's answers mean
     * nothing, and a missing signal takes its expected value given the others.
     */
    float[] inputs(double[] signals, double age) {
        double[] held = new double[signals.length];
        Arrays.setAll(held, s -> Math.max(low[s], Math.min(high[s], signals[s])));
        double[] inputs = Arrays.copyOf(cloud.deviation(held), width());
        inputs[signals.length] = 2 * Math.min(age, oldest) / lifetime - 1;
        return Network.floats(inputs);
    }

    Data save() {
        return Data.builder()
                .put("scaler", scaler.save())
                .put("low", low)
                .put("high", high)
                .put("jumps", jumps)
                .put("cloud", cloud.save())
                .put("step", step)
                .put("lifetime", lifetime)
                .put("oldest", oldest)
                .build();
    }

    static Encoder load(Data data) {
        return new Encoder(
                SignalScaler.load(data.child("scaler")),
                data.numbers("low"),
                data.numbers("high"),
                data.numbers("jumps"),
                Ellipsoid.load(data.child("cloud")),
                data.number("step"),
                data.number("lifetime"),
                data.number("oldest"));
    }
}
