package io.wearline.segmentation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The changes that minimise the segments' costs plus a penalty for each, by pruned dynamic programming (Killick,
 * Fearnhead and Eckley 2012). It is exact for a cost that splitting a segment never raises.
 */
public final class Pelt {
    private Pelt() {}

    /**
     * Searches among given places.
     *
     * @param places rising rows: the first row, those at which a segment may begin, and one past the last row
     */
    public static int[] search(SegmentCost cost, int[] places, double penalty, int shortest) {
        double[] least = new double[places.length];
        int[] previous = new int[places.length];
        int[] alive = new int[places.length];
        double[] totals = new double[places.length];
        // A beaten start stays until the place that beat it is far enough back to begin a segment itself.
        int[] expires = new int[places.length];
        Arrays.fill(expires, Integer.MAX_VALUE);
        int count = 1;
        for (int end = 1; end < places.length; end++) {
            int row = places[end];
            double best = Double.POSITIVE_INFINITY;
            int usable = 0;
            for (; usable < count && row - places[alive[usable]] >= shortest; usable++) {
                int start = alive[usable];
                totals[usable] = least[start] + cost.of(places[start], row);
                if (totals[usable] < best) {
                    best = totals[usable];
                    previous[end] = start;
                }
            }
            least[end] = best + penalty;
            int kept = 0;
            for (int i = 0; i < count; i++) {
                int start = alive[i];
                if (i < usable && totals[i] > least[end]) {
                    expires[start] = Math.min(expires[start], row + shortest);
                }
                if (expires[start] > row) {
                    alive[kept++] = start;
                }
            }
            count = kept;
            if (usable > 0) {
                alive[count++] = end;
            }
        }
        return IntStream.iterate(previous[places.length - 1], place -> place > 0, place -> previous[place])
                .map(place -> places[place])
                .sorted()
                .toArray();
    }

    /** Moves each change in turn to its best row between its neighbours. */
    static int[] polish(SegmentCost cost, int[] changes, int rows, int shortest) {
        int[] moved = changes.clone();
        for (int k = 0; k < moved.length; k++) {
            int from = k == 0 ? 0 : moved[k - 1];
            int to = k + 1 == moved.length ? rows : moved[k + 1];
            double least = Double.POSITIVE_INFINITY;
            for (int row = from + shortest; row <= to - shortest; row++) {
                double total = cost.of(from, row) + cost.of(row, to);
                if (total < least) {
                    least = total;
                    moved[k] = row;
                }
            }
        }
        return moved;
    }
}
