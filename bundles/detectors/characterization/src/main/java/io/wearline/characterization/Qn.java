package io.wearline.characterization;

import io.wearline.numerics.Rng;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The scale estimator of Rousseeuw and Croux (1993): about the first quartile of all distances between two values. */
public final class Qn {
    /** Makes it estimate a Gaussian's standard deviation. */
    static final double CONSISTENCY = 2.219144465985076;

    private Qn() {}

    /** Needs at least two values, all finite. It has no correction for small samples. */
    public static double of(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        long half = sorted.length / 2 + 1L;
        return CONSISTENCY * distance(sorted, half * (half - 1) / 2);
    }

    /**
     * The k-th smallest distance, counted from 1. The distances x[i] - x[j] form a matrix with sorted rows and columns,
     * so one sweep counts those below a pivot. Random pivots take O(log n) sweeps, and do not affect the result.
     */
    private static double distance(double[] x, long k) {
        int n = x.length;
        // Row i's candidates are the j from far[i] up to but excluding near[i].
        int[] far = new int[n];
        int[] near = IntStream.range(0, n).toArray();
        int[] edge = new int[n];
        Rng rng = new Rng(n);
        while (true) {
            double pivot = candidate(x, far, near, rng);
            if (countBelow(x, pivot, edge) >= k) {
                System.arraycopy(edge, 0, far, 0, n);
            } else if (countBelow(x, Math.nextUp(pivot), edge) < k) {
                System.arraycopy(edge, 0, near, 0, n);
            } else {
                return pivot;
            }
        }
    }

    private static double candidate(double[] x, int[] far, int[] near, Rng rng) {
        long count = 0;
        for (int i = 0; i < x.length; i++) {
            count += near[i] - far[i];
        }
        long pick = (rng.nextLong() >>> 1) % count;
        int row = 0;
        while (pick >= near[row] - far[row]) {
            pick -= near[row] - far[row];
            row++;
        }
        return x[row] - x[far[row] + (int) pick];
    }

    /** Also notes each row's first j with a distance below the bound. */
    private static long countBelow(double[] x, double bound, int[] edge) {
        long count = 0;
        for (int i = 0, j = 0; i < x.length; i++) {
            while (j < i && x[i] - x[j] >= bound) {
                j++;
            }
            edge[i] = j;
            count += i - j;
        }
        return count;
    }
}
