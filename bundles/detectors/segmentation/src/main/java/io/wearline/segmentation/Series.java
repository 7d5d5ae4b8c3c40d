package io.wearline.segmentation;

import io.wearline.numerics.Robust;
import java.util.Arrays;

/**
 * One signal's present readings, with time scaled to run from 0 to 1 and values to a median of 0 and a range of 1, so
 * that no result depends on units.
 *
 * @param before for each row, and one past the last: how many readings precede it
 * @param floor the least noise that is believed, from the readings' resolution
 */
record Series(double[] t, double[] y, int[] before, double centre, double spread, double floor) {
    /** Larger readings are taken for faults, since their squares would overflow. */
    private static final double LARGEST = 1e100;

    static Series of(double[] times, double[] values) {
        int[] before = new int[values.length + 1];
        double[] t = new double[values.length];
        double[] y = new double[values.length];
        int n = 0;
        for (int row = 0; row < values.length; row++) {
            if (Math.abs(values[row]) < LARGEST) {
                t[n] = times[row];
                y[n++] = values[row];
            }
            before[row + 1] = n;
        }
        y = Arrays.copyOf(y, n);
        double centre = Robust.median(y);
        // The middle 98 % sets the unit, so that a few wild readings do not shrink the rest to nothing.
        double spread = Robust.quantile(y, 0.99) - Robust.quantile(y, 0.01);
        if (spread == 0) {
            spread = Robust.quantile(y, 1) - Robust.quantile(y, 0);
        }
        double quantum = 0.1;
        for (int i = 0; i < n; i++) {
            y[i] = spread > 0 ? (y[i] - centre) / spread : 0;
            quantum = i > 0 && y[i] != y[i - 1] ? Math.min(quantum, Math.abs(y[i] - y[i - 1])) : quantum;
        }
        return new Series(Arrays.copyOf(t, n), y, before, centre, spread, Math.max(1e-5, quantum / 3));
    }

    int size() {
        return y.length;
    }

    int rows() {
        return before.length - 1;
    }

    /** Whether it has anything to say about changes. */
    boolean moves() {
        return spread > 0 && size() >= 4;
    }

    /** Turns a cost over readings into one over rows. */
    SegmentCost byRow(SegmentCost cost) {
        return size() == rows()
                ? cost
                : (from, to) -> before[from] == before[to] ? 0 : cost.of(before[from], before[to]);
    }

    /** The noise's deviation, from the differences of neighbours. */
    double noise() {
        double[] steps = new double[size() - 1];
        Arrays.setAll(steps, i -> y[i + 1] - y[i]);
        return Math.max(floor, Robust.sigma(steps) / Math.sqrt(2));
    }

    /** The same with each spike of one or two readings replaced by the median around it. Steps stay as they are. */
    Series despiked() {
        double far = 4 * noise();
        double[] calm = y.clone();
        double[] window = new double[Math.min(5, size())];
        for (int i = 0; i < size(); i++) {
            System.arraycopy(y, Math.max(0, Math.min(size() - window.length, i - 2)), window, 0, window.length);
            Arrays.sort(window);
            double median = window[window.length / 2];
            // At the ends the window is lopsided, and a trend alone puts a reading some way from its median.
            boolean end = i < 2 || i >= size() - 2;
            double allowed = far + (end ? 2 * (window[window.length - 2] - window[1]) : 0);
            calm[i] = Math.abs(y[i] - median) > allowed ? median : y[i];
        }
        return new Series(t, calm, before, centre, spread, floor);
    }
}
