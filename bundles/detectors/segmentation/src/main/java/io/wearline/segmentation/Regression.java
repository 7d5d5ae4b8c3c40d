package io.wearline.segmentation;

import java.util.function.DoubleUnaryOperator;

/** A line y = intercept + slope x through some readings, refitted with new weights again and again. */
final class Regression {
    /** A reading's weight, from its number and its present residual. */
    @FunctionalInterface
    interface Weights {
        double of(int i, double residual);
    }

    /** Which of the two coefficients are fitted. */
    enum Free {
        INTERCEPT,
        SLOPE,
        BOTH
    }

    private final double[] x;
    private final double[] y;
    private final int from;
    private final double floor;
    private final Free free;
    private double intercept;
    private double slope;

    /** The regressor rises from 0 to 1, with one value for each reading from {@code from} on. */
    Regression(double[] x, Series series, int from, Free free, double intercept) {
        this.x = x;
        this.from = from;
        this.free = free;
        this.intercept = intercept;
        y = series.y();
        floor = series.floor();
    }

    int size() {
        return x.length;
    }

    double floor() {
        return floor;
    }

    /** A reading's regressor. */
    double progress(int i) {
        return x[i];
    }

    double at(double regressor) {
        return intercept + slope * regressor;
    }

    double residual(int i) {
        return y[from + i] - intercept - slope * x[i];
    }

    void refit(Weights weights) {
        double total = 0;
        double sumX = 0;
        double sumR = 0;
        double sumXx = 0;
        double sumXr = 0;
        for (int i = 0; i < x.length; i++) {
            double r = residual(i);
            double w = weights.of(i, r);
            total += w;
            sumX += w * x[i];
            sumR += w * r;
            sumXx += w * x[i] * x[i];
            sumXr += w * x[i] * r;
        }
        if (free == Free.SLOPE) {
            slope += sumXx > 0 ? sumXr / sumXx : 0;
        } else if (total > 0) {
            double xx = sumXx - sumX * sumX / total;
            double turn = free == Free.BOTH && xx > 1e-12 * sumXx ? (sumXr - sumX * sumR / total) / xx : 0;
            slope += turn;
            intercept += (sumR - turn * sumX) / total;
        }
    }

    double mean(DoubleUnaryOperator ofResidual) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += ofResidual.applyAsDouble(residual(i));
        }
        return sum / x.length;
    }
}
