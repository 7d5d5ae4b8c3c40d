package io.wearline.rul.multiphase;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * The noise-free level at which a unit fails, as a logistic law. It is learnt even when there is a limit, since noise
 * and the wait for the next reading put the trend somewhat short of the limit, or past it, when a life ends.
 */
record FailureLevel(double centre, double scale) {
    private static final double SCALE_PER_DEVIATION = Math.sqrt(3) / Math.PI;
    /** The deviation supposed of a level for which there is one failure and no limit, as a share of the whole rise. */
    private static final double VAGUE = 0.3;

    /**
     * @param failures the levels at which units failed
     * @param survivals the levels at which censored units still worked
     * @param blur how far from a limit the trend is expected to be at failure
     */
    static FailureLevel estimate(double[] failures, double[] survivals, OptionalDouble limit, double blur) {
        if (limit.isPresent()) {
            return of(
                    DoubleStream.concat(Arrays.stream(failures), limit.stream()).toArray(), blur);
        }
        FailureLevel level = of(failures.length > 0 ? failures : survivals, VAGUE);
        // A survivor counts as failing at the median level above its own. One far below tells nothing and is left out.
        for (int pass = 0; pass < 3; pass++) {
            FailureLevel last = level;
            DoubleStream completed = Arrays.stream(survivals)
                    .filter(reached -> reached > last.centre - 2 * last.scale)
                    .map(reached -> last.above(reached, 0.5));
            double[] levels =
                    DoubleStream.concat(Arrays.stream(failures), completed).toArray();
            level = levels.length > 0 ? of(levels, VAGUE) : level;
        }
        return level;
    }

    private static FailureLevel of(double[] levels, double supposedDeviation) {
        int n = levels.length;
        double mean = Arrays.stream(levels).average().orElseThrow();
        double squares = Arrays.stream(levels)
                .map(level -> (level - mean) * (level - mean))
                .sum();
        double variance = (squares + supposedDeviation * supposedDeviation / n) / Math.max(1, n - 1) * (1 + 1.0 / n);
        return new FailureLevel(mean, SCALE_PER_DEVIATION * Math.sqrt(variance));
    }

    /** A quantile of the failure level of a unit that has survived a level. */
    double above(double survived, double probability) {
        double z = (survived - centre) / scale;
        if (z > 30) {
            return survived - scale * Math.log1p(-probability);
        }
        return centre + scale * Math.log((Math.exp(z) + probability) / (1 - probability));
    }
}
