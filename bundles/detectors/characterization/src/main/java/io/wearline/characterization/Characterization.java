package io.wearline.characterization;

import io.wearline.numerics.Rng;
import io.wearline.numerics.Robust;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A health index as trend + scale times autoregressive noise (Shiri 2024, eqs. 3.1 to 3.4).
 *
 * @param resolution the step of coarsely rounded readings, over which the values are dithered; else 0
 * @param rows the rows that have a reading; the values, trend, scale and bands have one entry for each
 * @param innovations what the autoregression leaves of the scaled noise
 * @param fits every family, fitted to the innovations
 * @param noise the chosen one of them
 */
public record Characterization(
        Approach approach,
        int trendWindow,
        int scaleWindow,
        double resolution,
        int[] rows,
        double[] values,
        double[] trend,
        double[] scale,
        Dependence dependence,
        double[] innovations,
        List<NoiseFit> fits,
        NoiseFit noise) {
    private static final int BURN_IN = 500;
    private static final int BAND_DRAWS = 50_000;

    /**
     * The 5, 50 and 95 % quantiles of the model at each reading.
     *
     * @param coverage the share of the readings between the outer two
     */
    public record Bands(double[] p05, double[] p50, double[] p95, double coverage) {}

    /** A new history from the model, with one value for each reading. */
    public double[] synthetic(Rng rng) {
        double[] drawn = scaledNoise(values.length, rng);
        Arrays.setAll(drawn, i -> trend[i] + scale[i] * drawn[i]);
        return drawn;
    }

    /** The scaled noise is stationary, so one long simulation gives the quantiles at every row. */
    public Bands bands(Rng rng) {
        double[] drawn = scaledNoise(BAND_DRAWS, rng);
        double[] low = band(Robust.quantile(drawn, 0.05));
        double[] high = band(Robust.quantile(drawn, 0.95));
        double inside = IntStream.range(0, values.length)
                .filter(i -> low[i] <= values[i] && values[i] <= high[i])
                .count();
        return new Bands(low, band(Robust.median(drawn)), high, inside / values.length);
    }

    private double[] band(double quantile) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> trend[i] + scale[i] * quantile)
                .toArray();
    }

    private double[] scaledNoise(int length, Rng rng) {
        double[] drawn = new double[BURN_IN + length];
        for (int i = 0; i < drawn.length; i++) {
            drawn[i] = Dependence.expected(drawn, i, dependence.coefficients()) + noise.draw(rng);
        }
        return Arrays.copyOfRange(drawn, BURN_IN, drawn.length);
    }
}
