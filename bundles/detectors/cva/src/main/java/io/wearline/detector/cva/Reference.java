package io.wearline.detector.cva;

import io.wearline.api.Data;
import io.wearline.numerics.CvaModel;
import io.wearline.numerics.Robust;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What healthy looks like: the canonical variates with their limits, and the distribution of T2 + Q.
 *
 * @param percentiles of T2 + Q on held-out healthy rows, rising
 * @param tolerance the Kolmogorov-Smirnov distance from them beyond which a window of rows is no longer alike
 */
record Reference(CvaModel model, double[] percentiles, double tolerance) {
    /** The rows in a window of the drift check. */
    static final int WINDOW = 30;

    private static final int PERCENTILES = 100;

    /** Kolmogorov's critical value at a significance of 0.0001, low because an asset is tested again at every row. */
    private static final double CRITICAL = 2.2;

    private static final double MAX_TOLERANCE = 0.95;

    /** Healthy units differ from one another, so the tolerance also admits nearly every window that training saw. */
    static Reference of(CvaModel model) {
        double[] all = model.heldOut().stream()
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        double[] percentiles = IntStream.range(0, PERCENTILES)
                .mapToDouble(k -> all[(int) ((k + 0.5) * all.length / PERCENTILES)])
                .toArray();
        Reference draft = new Reference(model, percentiles, 0);
        DoubleStream.Builder distances = DoubleStream.builder().add(0);
        for (double[] unit : model.heldOut()) {
            for (int from = 0; from + WINDOW <= unit.length; from += WINDOW) {
                double[] window = Arrays.copyOfRange(unit, from, from + WINDOW);
                distances.add(Math.max(draft.excessBelow(window), draft.excessAbove(window)));
            }
        }
        // Rows that share a past vector are not independent, so the counts are divided by the lags.
        double chance = CRITICAL * Math.sqrt(model.lags() * (1.0 / WINDOW + 1.0 / all.length));
        double seen = 1.1 * Robust.quantile(distances.build().toArray(), 0.99);
        return new Reference(model, percentiles, Math.min(MAX_TOLERANCE, Math.max(chance, seen)));
    }

    /** The one-sided Kolmogorov-Smirnov distance of a window whose values are too small. */
    double excessBelow(double[] window) {
        double[] shares = shares(window);
        return IntStream.range(0, shares.length)
                .mapToDouble(i -> (i + 1.0) / shares.length - shares[i])
                .max()
                .orElse(0);
    }

    /** The same for one whose values are too large. */
    double excessAbove(double[] window) {
        double[] shares = shares(window);
        return IntStream.range(0, shares.length)
                .mapToDouble(i -> shares[i] - (double) i / shares.length)
                .max()
                .orElse(0);
    }

    /** The share of healthy rows below each value, sorted. */
    private double[] shares(double[] window) {
        return Arrays.stream(window)
                .map(value -> {
                    int found = Arrays.binarySearch(percentiles, value);
                    return (found < 0 ? -found - 1.0 : found + 0.5) / percentiles.length;
                })
                .sorted()
                .toArray();
    }

    Data save() {
        return Data.builder()
                .put("model", model.save())
                .put("percentiles", percentiles)
                .put("tolerance", tolerance)
                .build();
    }

    static Reference load(Data data) {
        return new Reference(CvaModel.load(data.child("model")), data.numbers("percentiles"), data.number("tolerance"));
    }
}
