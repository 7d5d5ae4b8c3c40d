package io.wearline.segmentation;

import java.util.Arrays;

/** A chain that starts in the first stage, ends in the last and never goes back (Shiri 2024, eq. 5.9), by Baum-Welch. */
final class MarkovStages implements StageProcess {
    private final double[] leave = new double[STAGES];
    private final double[][] forward;

    MarkovStages(double[] times, double[][] posterior) {
        forward = new double[times.length][STAGES];
        learn(posterior);
    }

    @Override
    public double step(double[][] density, double[][] posterior) {
        int last = density.length - 1;
        double logLikelihood = 0;
        for (int row = 0; row <= last; row++) {
            for (int k = 0; k < STAGES; k++) {
                forward[row][k] = density[row][k] * (row == 0 ? (k == 0 ? 1 : 0) : predicted(row - 1, k));
            }
            logLikelihood += Math.log(normalise(forward[row]));
        }
        Arrays.fill(posterior[last], 0);
        posterior[last][STAGES - 1] = 1;
        for (int row = last - 1; row >= 0; row--) {
            Arrays.fill(posterior[row], 0);
            for (int k = 0; k < STAGES; k++) {
                double reached = predicted(row, k);
                double stayed = reached == 0 ? 0 : forward[row][k] * (1 - leave[k]) / reached;
                posterior[row][k] += stayed * posterior[row + 1][k];
                posterior[row][Math.max(0, k - 1)] += (1 - stayed) * posterior[row + 1][k];
            }
        }
        learn(posterior);
        return logLikelihood + Math.log(forward[last][STAGES - 1]);
    }

    private double predicted(int row, int stage) {
        return forward[row][stage] * (1 - leave[stage]) + (stage == 0 ? 0 : forward[row][stage - 1] * leave[stage - 1]);
    }

    /** Each stage but the last is left exactly once, so its chance of leaving is one over its expected length. */
    private void learn(double[][] posterior) {
        for (int k = 0; k < STAGES - 1; k++) {
            double length = 0;
            for (double[] row : posterior) {
                length += row[k];
            }
            leave[k] = 1 / Math.max(2, length);
        }
    }

    /** Scales to a sum of 1, and returns the sum. */
    static double normalise(double[] weights) {
        double sum = weights[0] + weights[1] + weights[2];
        for (int k = 0; k < STAGES; k++) {
            weights[k] /= sum;
        }
        return sum;
    }
}
