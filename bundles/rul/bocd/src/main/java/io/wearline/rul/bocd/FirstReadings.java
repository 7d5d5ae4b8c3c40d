package io.wearline.rul.bocd;

import io.wearline.api.Data;
import io.wearline.numerics.Robust;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A signal's first few readings, from which its level and noise are judged. A spike among them is left out. */
final class FirstReadings {
    static final int NEEDED = 5;

    private double[] ages = {};
    private double[] values = {};

    void add(double age, double value) {
        ages = Arrays.copyOf(ages, ages.length + 1);
        values = Arrays.copyOf(values, ages.length);
        ages[ages.length - 1] = age;
        // Differences of readings must not overflow.
        values[ages.length - 1] = Math.max(-1e300, Math.min(1e300, value));
    }

    boolean complete() {
        return ages.length == NEEDED;
    }

    double age(int reading) {
        return ages[reading];
    }

    /** The readings, with NaN for those far off Siegel's (1982) repeated-median line. */
    double[] cleaned() {
        double[] slopes = new double[NEEDED];
        Arrays.setAll(slopes, i -> Robust.median(each(k -> (values[k] - values[i]) / (ages[k] - ages[i]))));
        double slope = Robust.median(slopes);
        double[] levels = each(i -> values[i] - slope * (ages[i] - ages[0]));
        double level = Robust.median(levels);
        double[] off = each(i -> Math.abs(levels[i] - level));
        double rise = Math.abs(slope) * (ages[NEEDED - 1] - ages[0]);
        double bound = rise + Math.min(8.3 * Robust.quantile(off, 0.75), 997 * Robust.median(off));
        return each(i -> off[i] > bound ? Double.NaN : values[i]);
    }

    private static double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, NEEDED).mapToDouble(value).toArray();
    }

    Data save() {
        return Data.builder().put("ages", ages).put("values", values).build();
    }

    void restore(Data state) {
        ages = state.numbers("ages");
        values = state.numbers("values");
    }
}
