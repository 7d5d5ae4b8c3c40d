package io.wearline.characterization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * An autoregression of the scaled noise (Shiri 2024, eq. 3.2).
 *
 * @param acf the noise's autocorrelation, from lag 0
 * @param residualAcf that of what the autoregression leaves
 * @param bound the size below which white noise keeps all those lags, 99 times in 100
 * @param criteria K of eq. 4.6 for each order that was tried, from 0
 */
public record Dependence(double[] coefficients, double[] acf, double[] residualAcf, double bound, double[] criteria) {
    /**
     * Takes the lowest order that leaves white residuals, and failing that the one with the least K. The least K alone
     * would pick an order by chance once several suffice.
     */
    static Dependence of(double[] noise, Approach approach, int mostOrder, int lags) {
        double[] acf = approach.correlations(noise, Math.max(lags, mostOrder));
        // The robust autocorrelation is 82 % efficient.
        double bound = new NormalDistribution(null, 0, 1).inverseCumulativeProbability(1 - 0.005 / lags)
                / Math.sqrt(noise.length * (approach == Approach.ROBUST ? 0.82 : 1));
        List<double[]> residualAcfs = new ArrayList<>();
        double[] criteria = new double[mostOrder + 1];
        int best = 0;
        for (int order = 0; order <= mostOrder && (order == 0 || criteria[best] > bound * bound); order++) {
            double[] left = order == 0
                    ? Arrays.copyOf(acf, lags + 1)
                    : approach.correlations(residuals(noise, yuleWalker(acf, order)), lags);
            residualAcfs.add(left);
            criteria[order] =
                    Arrays.stream(left).skip(1).map(rho -> rho * rho).max().orElseThrow();
            best = criteria[order] < criteria[best] ? order : best;
        }
        return new Dependence(
                yuleWalker(acf, best),
                acf,
                residualAcfs.get(best),
                bound,
                Arrays.copyOf(criteria, residualAcfs.size()));
    }

    /** By Levinson's recursion. A robust autocorrelation need not be a valid one, so each step is kept stationary. */
    static double[] yuleWalker(double[] acf, int order) {
        double[] phi = new double[order];
        double variance = 1;
        for (int k = 0; k < order; k++) {
            double unexplained = acf[k + 1];
            for (int j = 0; j < k; j++) {
                unexplained -= phi[j] * acf[k - j];
            }
            double partial = Math.max(-0.99, Math.min(0.99, unexplained / variance));
            double[] earlier = phi.clone();
            for (int j = 0; j < k; j++) {
                phi[j] -= partial * earlier[k - 1 - j];
            }
            phi[k] = partial;
            variance *= 1 - partial * partial;
        }
        return phi;
    }

    static double[] residuals(double[] noise, double[] phi) {
        return IntStream.range(phi.length, noise.length)
                .mapToDouble(i -> noise[i] - expected(noise, i, phi))
                .toArray();
    }

    /** What the values before the i-th predict for it. */
    static double expected(double[] noise, int i, double[] phi) {
        double sum = 0;
        for (int j = 0; j < Math.min(i, phi.length); j++) {
            sum += phi[j] * noise[i - 1 - j];
        }
        return sum;
    }

    public int order() {
        return coefficients.length;
    }

    /** Whether the residuals pass for independent. */
    public boolean white() {
        return criteria[order()] <= bound * bound;
    }
}
