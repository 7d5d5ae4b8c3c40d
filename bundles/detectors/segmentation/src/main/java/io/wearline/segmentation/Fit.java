package io.wearline.segmentation;

import java.util.function.DoubleUnaryOperator;

/**
 * A curve through one segment of a {@link Series}, as a function of time.
 *
 * @param scale the noise's scale about it
 */
record Fit(DoubleUnaryOperator curve, DoubleUnaryOperator scale, double cost) {
    /** For a segment with no readings. */
    static final Fit NONE = new Fit(time -> Double.NaN, time -> Double.NaN, 0);

    /** Fits one model to any stretch of readings. */
    @FunctionalInterface
    interface Fitter {
        Fit fit(int from, int to);
    }
}
