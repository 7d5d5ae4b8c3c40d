package io.wearline.rul.boosted;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Ellipsoid;
import io.wearline.numerics.Robust;
import io.wearline.numerics.SignalScaler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Turns a row into the channels whose histories the trees see: slow factors, margins to the limits, scaled signals and
 * conditions, in that order. The factors are the blends of signals that move most over a life for their noise from row
 * to row (maximum autocorrelation factors; Switzer and Green 1984). They are found without the labels.
 *
 * @param bounds the least and greatest values in training of each signal and then each condition, and each signal's
 *     typical step
 * @param firstMargins for each limit, the typical margin of a new unit
 * @param lifetime the median life, which is the unit of time for all features
 */
record Channels(
        Columns columns,
        SignalScaler scaler,
        Ellipsoid cloud,
        double[][] factors,
        double[][] bounds,
        double[] firstMargins,
        double lifetime) {
    private static final int MAX_FACTORS = 3;

    /** Beyond this many healthy deviations a signal is compressed, so that bursts do not swamp its averages. */
    private static final double KNEE = 20;

    static Channels fit(Columns columns, List<Life> lives, Progress progress) {
        SignalScaler scaler = SignalScaler.fit(columns, lives, progress).withEqualWear(lives);
        List<double[]> rows = new ArrayList<>();
        List<double[]> steps = new ArrayList<>();
        for (Life life : lives) {
            List<double[]> scaled = scaler.scale(life.rows());
            scaled.forEach(Channels::compress);
            List<double[]> filled = Ellipsoid.carryForward(scaled);
            rows.addAll(filled);
            for (int i = 1; i < filled.size(); i++) {
                steps.add(Dense.minus(filled.get(i), filled.get(i - 1)));
            }
        }
        if (steps.isEmpty()) {
            throw new InputException("boosted needs lives with more than one reading each.");
        }
        double[][] noise = Dense.covariance(steps, steps);
        double[] firstMargins = columns.limits().stream()
                .mapToDouble(limit -> firstMargin(limit, columns.signals().indexOf(limit.signal()), lives))
                .toArray();
        double lifetime = Robust.median(lives.stream()
                .mapToDouble(Life::duration)
                .filter(duration -> duration > 0)
                .toArray());
        return new Channels(
                columns,
                scaler,
                Ellipsoid.fit(rows),
                factors(rows, noise),
                bounds(rows, noise, lives),
                firstMargins,
                lifetime);
    }

    private static double[][] factors(List<double[]> rows, double[][] noise) {
        double[][] whiten = Dense.power(Ellipsoid.shrink(noise, Ellipsoid.shrinkage(noise.length, rows.size())), -0.5);
        Dense.Eigen eigen =
                Dense.eigen(Dense.timesTransposed(Dense.timesTransposed(whiten, Dense.covariance(rows, rows)), whiten));
        return Dense.timesTransposed(Arrays.copyOf(eigen.vectors(), Math.min(MAX_FACTORS, noise.length)), whiten);
    }

    private static double[][] bounds(List<double[]> rows, double[][] noise, List<Life> lives) {
        List<double[]> conditions = lives.stream()
                .flatMap(life -> life.rows().stream())
                .map(Observation::conditions)
                .filter(row -> Dense.missing(row) == 0)
                .toList();
        double[][] bounds = new double[noise.length + conditions.get(0).length][];
        for (int j = 0; j < bounds.length; j++) {
            boolean signal = j < noise.length;
            int column = signal ? j : j - noise.length;
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (double[] row : signal ? rows : conditions) {
                low = Math.min(low, row[column]);
                high = Math.max(high, row[column]);
            }
            // An empty range silences a condition.
            boolean useful = signal || persists(conditions, column, low);
            bounds[j] = new double[] {low, useful ? high : low, signal ? Math.sqrt(noise[j][j]) : 0};
        }
        return bounds;
    }

    /** A condition drawn afresh at every row averages out the same for all units, and would only feed the trees noise. */
    private static boolean persists(List<double[]> conditions, int column, double origin) {
        double[] values =
                conditions.stream().mapToDouble(row -> row[column] - origin).toArray();
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
        return StatUtils.variance(steps) < 1.8 * StatUtils.variance(values);
    }

    private static double firstMargin(Limit limit, int signal, List<Life> lives) {
        double margin = Math.abs(Robust.median(lives.stream()
                .mapToDouble(life -> limit.margin(Robust.median(Arrays.stream(life.signal(signal))
                        .filter(value -> !Double.isNaN(value))
                        .limit(3)
                        .toArray())))
                .toArray()));
        return margin > 0 ? margin : 1;
    }

    private static void compress(double[] scaled) {
        for (int s = 0; s < scaled.length; s++) {
            double size = Math.abs(scaled[s]) / KNEE;
            scaled[s] = size > 1 ? Math.copySign(KNEE * (1 + Math.log(size)), scaled[s]) : scaled[s];
        }
    }

    /** The row's kept signals, scaled and compressed; NaN where missing, or under unseen conditions. */
    double[] signals(Observation row) {
        double[] scaled = scaler.scale(row);
        compress(scaled);
        return scaled;
    }

    double typicalStep(int signal) {
        return bounds[signal][2];
    }

    int limits() {
        return firstMargins.length;
    }

    int size() {
        return factors.length + limits() + bounds.length;
    }

    /**
     * Writes the row's channels over those of the row before; a margin that is missing keeps its value.
     *
     * @param signals from {@link #signals}, with at least one value; they are changed
     */
    void write(Observation row, double[] signals, double[] channels) {
        for (int s = 0; s < signals.length; s++) {
            signals[s] = Math.max(bounds[s][0], Math.min(bounds[s][1], signals[s]));
        }
        double[] deviation = cloud.deviation(signals);
        int at = 0;
        for (double[] factor : factors) {
            channels[at++] = Dense.dot(factor, deviation);
        }
        for (int k = 0; k < limits(); k++, at++) {
            Limit limit = columns.limits().get(k);
            double used = 1 - limit.margin(row.signals()[columns.signals().indexOf(limit.signal())]) / firstMargins[k];
            channels[at] = Double.isNaN(used) ? channels[at] : Math.max(-3, Math.min(1.5, used));
        }
        System.arraycopy(deviation, 0, channels, at, deviation.length);
        for (int j = deviation.length; j < bounds.length; j++) {
            double range = bounds[j][1] - bounds[j][0];
            channels[at + j] = range > 0 ? (row.conditions()[j - deviation.length] - bounds[j][0]) / range : 0;
        }
    }

    Data save() {
        return Data.builder()
                .put("scaler", scaler.save())
                .put("cloud", cloud.save())
                .put("factors", factors)
                .put("bounds", bounds)
                .putTexts(
                        "limits", columns.limits().stream().map(Limit::toString).toList())
                .put("firstMargins", firstMargins)
                .put("lifetime", lifetime)
                .build();
    }

    /** The limits are those of training, since the trees' features depend on them. */
    static Channels load(Columns columns, Data data) {
        List<Limit> limits = data.texts("limits").stream().map(Limit::parse).toList();
        return new Channels(
                new Columns(columns.signals(), columns.conditions(), columns.waveforms(), limits),
                SignalScaler.load(data.child("scaler")),
                Ellipsoid.load(data.child("cloud")),
                data.matrix("factors"),
                data.matrix("bounds"),
                data.numbers("firstMargins"),
                data.number("lifetime"));
    }
}
