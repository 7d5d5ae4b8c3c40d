package io.wearline.rul.kalman;

import io.wearline.api.Data;
import io.wearline.numerics.Robust;
import java.util.Arrays;

/**
 * A signal's noise, learnt as it goes from second differences, which a straight trend does not touch. Those of
 * neighbouring readings give the scale. Those of readings further apart are larger if the noise is correlated.
 */
final class Noise {
    /** Larger readings are taken for faults, since their squares would overflow. */
    static final double LARGEST = 1e100;

    private static final int LAG = 6;
    private static final int KEPT = 2 * LAG + 1;
    private static final int SCALE_MEMORY = 60;
    private static final int SHAPE_MEMORY = 500;
    /** The readings' worth of belief that noise is white and Gaussian. */
    private static final int SHAPE_PRIOR = 10;
    /** Squares are cut off at this many variances, which loses 2 % of a Gaussian's. */
    private static final double CLIP = 6.25;

    private static final double CLIPPED_MEAN = 0.978;
    /** The most persistence that is believed: a random walk's. */
    private static final double MOST_PERSISTENCE = LAG;

    private double[] recent = new double[KEPT];
    private long count;
    private double variance;
    /** The mean squares of distant and of neighbouring differences, each relative to the variance of its time. */
    private double farMean = 1;

    private double nearMean = 1;
    private double tailShare;
    private double quantum;

    void update(double value) {
        double change = Math.abs(value - recent[0]);
        if (count > 0 && change > 0 && (quantum == 0 || change < quantum)) {
            quantum = change;
        }
        System.arraycopy(recent, 0, recent, 1, KEPT - 1);
        recent[0] = value;
        count++;
        if (count <= KEPT) {
            double[] sizes = new double[(int) Math.max(0, count - 2)];
            Arrays.setAll(sizes, i -> Math.sqrt(square(i, 1)));
            double sigma = sizes.length == 0 ? 0 : Robust.MAD_TO_SIGMA * Robust.median(sizes);
            variance = sigma * sigma;
            return;
        }
        double present = variance();
        if (present > 0) {
            double near = square(0, 1);
            double shapeWeight = 1.0 / Math.min(count + SHAPE_PRIOR, SHAPE_MEMORY);
            variance +=
                    (Math.min(near, CLIP * present) / CLIPPED_MEAN - variance) / Math.min(count / 2.0, SCALE_MEMORY);
            tailShare += ((near > 9 * present ? 1 : 0) - tailShare) * shapeWeight;

            double far = Math.min(square(0, LAG) / present, CLIP * persistence()) / CLIPPED_MEAN;
            farMean += (far - farMean) * shapeWeight;
            nearMean += (Math.min(near / present, CLIP) / CLIPPED_MEAN - nearMean) * shapeWeight;
        }
    }

    private double square(int from, int lag) {
        double difference = (recent[from] - recent[from + lag]) - (recent[from + lag] - recent[from + 2 * lag]);
        return difference * difference / 6;
    }

    long count() {
        return count;
    }

    /** The median of the last readings, up to 13 of them. */
    double median(int readings) {
        return Robust.median(Arrays.copyOf(recent, (int) Math.min(readings, count)));
    }

    /** From one reading to the next; never finer than the signal's resolution, and 0 while it has not moved. */
    double variance() {
        return Math.max(variance, quantum * quantum / 4);
    }

    /** How many times larger the variance is between distant readings: 1 for white noise. Its error is taken off. */
    double persistence() {
        return Math.max(1, Math.min(MOST_PERSISTENCE, farMean / nearMean - 2 / Math.sqrt(count + 1.0)));
    }

    /**
     * The factor by which correlation blurs a long mean. For AR(1) noise the cube is exact at a coefficient of 0, errs
     * on the safe side up to 0.8, and falls short beyond.
     */
    double blur() {
        return persistence() * persistence() * persistence();
    }

    /** The variance of white noise that would blur a long mean as much, raised while the estimate is young. */
    double longRunVariance() {
        return variance() * blur() * (1 + 8.0 / count);
    }

    /** The kernel size in standard deviations: 4 for Gaussian noise, down to 2 as outliers become common. */
    double kernel() {
        return Math.max(2, 4 - 40 * tailShare);
    }

    Data save() {
        return Data.builder()
                .put("recent", recent)
                .put("count", count)
                .put("variance", variance)
                .put("farMean", farMean)
                .put("nearMean", nearMean)
                .put("tailShare", tailShare)
                .put("quantum", quantum)
                .build();
    }

    void restore(Data state) {
        recent = state.numbers("recent");
        count = state.whole("count");
        variance = state.number("variance");
        farMean = state.number("farMean");
        nearMean = state.number("nearMean");
        tailShare = state.number("tailShare");
        quantum = state.number("quantum");
    }
}
