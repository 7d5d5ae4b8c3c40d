package io.wearline.characterization;

import io.wearline.api.InputException;
import io.wearline.numerics.Rng;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the step to which readings were rounded. Their ties would pass for a sharp peak, and so for heavy tails. */
final class Rounding {
    /** Rounding matters once this share of the readings equal the one before. */
    private static final double FEW_TIES = 0.05;
    /** With more, the noise is well under half a step, and dither cannot bring back its shape. */
    private static final double MOST_TIES = 0.6;

    private Rounding() {}

    /** The step, or 0 if it is too fine to matter. Throws {@link InputException} if it hides the noise. */
    static double step(double[] values) {
        double ties = IntStream.range(1, values.length)
                        .filter(i -> values[i] == values[i - 1])
                        .count()
                / (values.length - 1.0);
        // Adding 0 makes one level of 0 and -0.
        double[] levels = Arrays.stream(values)
                .map(value -> value + 0.0)
                .sorted()
                .distinct()
                .toArray();
        if (ties < FEW_TIES || levels.length < 2) {
            return 0;
        }
        if (ties > MOST_TIES) {
            throw new InputException(
                    "%d %% of its readings equal the one before, so it is too coarse, or held too long, to show its noise. Export it with more digits, or at longer intervals."
                            .formatted(Math.round(100 * ties)));
        }
        double[] gaps = IntStream.range(1, levels.length)
                .mapToDouble(i -> levels[i] - levels[i - 1])
                .sorted()
                .toArray();
        double step = gaps[(gaps.length - 1) / 2];
        long even = Arrays.stream(gaps)
                .filter(gap -> Math.abs(gap - step) < 0.05 * step)
                .count();
        return 2 * even >= gaps.length ? step : 0;
    }

    /** Adds triangular dither. The uniform kind would leave a staircase, which also passes for heavy tails. */
    static double[] dithered(double[] values, double step, Rng rng) {
        return Arrays.stream(values)
                .map(value -> value + step * (rng.nextDouble() + rng.nextDouble() - 1))
                .toArray();
    }
}
