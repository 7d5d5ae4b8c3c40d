package io.wearline.tables;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The order in which to visit a spool: as it is if each unit's times never fall and equal ones are adjacent, else sorted. */
final class RowOrder {
    private final Spool spool;
    private final int @Nullable [] sorted;

    RowOrder(Spool spool, int units) {
        this.spool = spool;
        sorted = isInOrder(units) ? null : sort();
    }

    boolean wasSorted() {
        return sorted != null;
    }

    /** The record at a position. */
    int record(int position) {
        return sorted == null ? position : sorted[position];
    }

    /** The position after the last record with the same unit and time as the one at this position. */
    int endOfGroup(int position) {
        int end = position + 1;
        while (end < spool.size() && compare(record(position), record(end)) == 0) {
            end++;
        }
        return end;
    }

    private boolean isInOrder(int units) {
        double[] last = new double[units];
        Arrays.fill(last, Double.NEGATIVE_INFINITY);
        for (int record = 0; record < spool.size(); record++) {
            int unit = (int) spool.get(record, Loader.UNIT);
            double time = spool.get(record, Loader.TIME);
            if (time < last[unit] || (time == last[unit] && compare(record - 1, record) != 0)) {
                return false;
            }
            last[unit] = time;
        }
        return true;
    }

    /** A stable merge sort of plain ints: boxing ten million of them would fill the heap. */
    private int[] sort() {
        int size = spool.size();
        int[] from = IntStream.range(0, size).toArray();
        int[] to = new int[size];
        for (int run = 1; run < size; run *= 2) {
            for (int start = 0; start < size; start += 2 * run) {
                int middle = Math.min(size, start + run);
                int end = Math.min(size, middle + run);
                for (int i = start, left = start, right = middle; i < end; i++) {
                    to[i] = right == end || (left < middle && compare(from[left], from[right]) <= 0)
                            ? from[left++]
                            : from[right++];
                }
            }
            int[] merged = to;
            to = from;
            from = merged;
        }
        return from;
    }

    private int compare(int a, int b) {
        double units = spool.get(a, Loader.UNIT) - spool.get(b, Loader.UNIT);
        return (int) Math.signum(units != 0 ? units : spool.get(a, Loader.TIME) - spool.get(b, Loader.TIME));
    }
}
