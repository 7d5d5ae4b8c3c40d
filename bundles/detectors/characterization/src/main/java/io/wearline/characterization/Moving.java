package io.wearline.characterization;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Statistics of a window that slides along a series. Long windows move in strides, and the rest is interpolated. */
final class Moving {
    private Moving() {}

    /** Beyond the outermost windows' centres it goes on straight, since wear is steepest at the very end. */
    static double[] trend(double[] values, int window, Approach approach) {
        double[] trend = of(values, window, window / 50, part -> approach.location(withoutCentre(part)));
        int half = window / 2;
        int n = values.length;
        double firstSlope = slope(values, 0, window, approach);
        double lastSlope = slope(values, n - window, window, approach);
        for (int i = 1; i <= half; i++) {
            trend[half - i] -= i * firstSlope;
            trend[n - 1 - half + i] += i * lastSlope;
        }
        return trend;
    }

    /** Where most of a window's values are equal, Qn is 0 and the standard deviation stands in. */
    static double[] scale(double[] values, int window, Approach approach) {
        return of(values, window, window / 10, part -> {
            double scale = approach.scale(part);
            return scale > 0 ? scale : Approach.CLASSICAL.scale(part);
        });
    }

    /** A median that includes its own reading often equals it, and those zero residuals would pass for a sharp peak. */
    private static double[] withoutCentre(double[] part) {
        part[part.length / 2] = part[part.length - 1];
        return Arrays.copyOf(part, part.length - 1);
    }

    private static double slope(double[] values, int from, int window, Approach approach) {
        int half = window / 2;
        double early = approach.location(Arrays.copyOfRange(values, from, from + half));
        double late = approach.location(Arrays.copyOfRange(values, from + window - half, from + window));
        return (late - early) / (window - half);
    }

    /** The window is odd, and no longer than the series. */
    private static double[] of(double[] values, int window, int stride, ToDoubleFunction<double[]> statistic) {
        int half = window / 2;
        int last = values.length - 1 - half;
        double[] result = new double[values.length];
        Arrays.fill(result, 0, half + 1, statistic.applyAsDouble(Arrays.copyOf(values, window)));
        for (int from = half; from < last; ) {
            int to = Math.min(last, from + Math.max(1, stride));
            result[to] = statistic.applyAsDouble(Arrays.copyOfRange(values, to - half, to + half + 1));
            for (int i = from + 1; i < to; i++) {
                result[i] = result[from] + (result[to] - result[from]) * (i - from) / (to - from);
            }
            from = to;
        }
        Arrays.fill(result, last, values.length, result[last]);
        return result;
    }
}
