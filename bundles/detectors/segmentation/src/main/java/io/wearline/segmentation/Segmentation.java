package io.wearline.segmentation;

import io.wearline.api.Life;
import io.wearline.numerics.Dense;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where one unit's history changes, and the fit behind that. Each array of a trace has one value per row.
 *
 * @param changes the first row of each new segment, counted from 0
 */
public record Segmentation(double[] ages, int[] changes, List<Trace> traces) {
    /** Changes that were found some other way. The trends and scales are NaN. */
    public static Segmentation unfitted(Life life, List<String> signals, int[] changes) {
        double[] none = Dense.absent(life.rows().size());
        return new Segmentation(
                life.ages(),
                changes,
                IntStream.range(0, signals.size())
                        .mapToObj(signal -> new Trace(signals.get(signal), life.signal(signal), none, none))
                        .toList());
    }

    /**
     * One signal, in its own unit.
     *
     * @param values NaN where missing
     * @param scale the noise's scale about the trend, for a band around it
     */
    public record Trace(String signal, double[] values, double[] trend, double[] scale) {
        /** The values less the trend. */
        public double[] residuals() {
            return Dense.minus(values, trend);
        }
    }
}
