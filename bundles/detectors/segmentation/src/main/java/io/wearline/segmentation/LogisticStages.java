package io.wearline.segmentation;

import io.wearline.numerics.Dense;

/** Stage probabilities that are a multinomial logistic function of time (Shiri 2024, eqs. 5.10 and 5.11). */
final class LogisticStages implements StageProcess {
    /** An intercept and a slope for each stage but the last, whose score is 0. */
    private static final int SIZE = 2 * (STAGES - 1);
    /** Keeps the weights finite when the stages separate perfectly. */
    private static final double RIDGE = 1e-6;

    private final double[] times;
    private double[] weights = new double[SIZE];

    LogisticStages(double[] times, double[][] posterior) {
        this.times = times;
        for (int round = 0; round < 6; round++) {
            learn(posterior);
        }
    }

    @Override
    public double step(double[][] density, double[][] posterior) {
        double logLikelihood = 0;
        for (int row = 0; row < times.length; row++) {
            prior(weights, times[row], posterior[row]);
            for (int k = 0; k < STAGES; k++) {
                posterior[row][k] *= density[row][k];
            }
            logLikelihood += Math.log(MarkovStages.normalise(posterior[row]));
        }
        learn(posterior);
        return logLikelihood;
    }

    /** One Newton step of the weighted multinomial regression, halved until it helps. */
    private void learn(double[][] posterior) {
        double[] gradient = Dense.scaled(weights, -RIDGE);
        double[][] curvature = new double[SIZE][SIZE];
        double[] prior = new double[STAGES];
        for (int row = 0; row < times.length; row++) {
            prior(weights, times[row], prior);
            for (int i = 0; i < SIZE; i++) {
                double along = i % 2 == 0 ? 1 : times[row];
                gradient[i] += (posterior[row][i / 2] - prior[i / 2]) * along;
                for (int j = 0; j < SIZE; j++) {
                    double covariance = prior[i / 2] * ((i / 2 == j / 2 ? 1 : 0) - prior[j / 2]);
                    curvature[i][j] += covariance * along * (j % 2 == 0 ? 1 : times[row]);
                }
            }
        }
        for (int i = 0; i < SIZE; i++) {
            curvature[i][i] += RIDGE;
        }
        double[] step = Dense.solve(curvature, gradient, SIZE);
        double present = fit(weights, posterior);
        for (double length = 1; length > 0.01; length /= 2) {
            double[] moved = Dense.minus(weights, Dense.scaled(step, -length));
            if (fit(moved, posterior) >= present) {
                weights = moved;
                return;
            }
        }
    }

    private double fit(double[] trial, double[][] posterior) {
        double sum = -RIDGE * Dense.dot(trial, trial) / 2;
        double[] prior = new double[STAGES];
        for (int row = 0; row < times.length; row++) {
            double time = times[row];
            sum += posterior[row][0] * (trial[0] + trial[1] * time)
                    + posterior[row][1] * (trial[2] + trial[3] * time)
                    - prior(trial, time, prior);
        }
        return sum;
    }

    /** Fills in the stages' probabilities, and returns the logarithm of their normaliser. */
    private static double prior(double[] weights, double time, double[] into) {
        double first = weights[0] + weights[1] * time;
        double second = weights[2] + weights[3] * time;
        double top = Math.max(0, Math.max(first, second));
        into[0] = Math.exp(first - top);
        into[1] = Math.exp(second - top);
        into[2] = Math.exp(-top);
        return top + Math.log(MarkovStages.normalise(into));
    }
}
