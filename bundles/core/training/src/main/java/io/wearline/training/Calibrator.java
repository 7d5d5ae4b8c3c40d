package io.wearline.training;

import io.wearline.numerics.Robust;
import io.wearline.pipeline.Calibration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Conformalised quantile regression (Romano, Patterson and Candes 2019) on log life, with units as the exchangeable
 * cases: the rows of one life are so alike that they count as one draw (Dunn, Wasserman and Ramdas 2023).
 */
public final class Calibrator {
    /** Below this many failures, holding one out leaves too little to train on. */
    public static final int FEWEST_UNITS = 3;

    /** From this many units on, intervals may also be narrowed. */
    private static final int TRUSTED_UNITS = 10;
    /** With n exchangeable units, no interval can be shown to miss less often than 2 / (n + 1). */
    private static final int PROMISING_UNITS = 19;

    private static final double TAIL = 0.05;
    /** No quantile moves by more than a factor of 1000. */
    private static final double LARGEST_SHIFT = Math.log(1000);

    private Calibrator() {}

    public static Calibration fit(List<Trace> traces) {
        int units = traces.size();
        if (units < FEWEST_UNITS) {
            return Calibration.NONE;
        }
        double offset = Robust.median(traces.stream()
                .mapToDouble(trace -> trace.lifetime() / (trace.points().size() - 1))
                .toArray());
        // A new unit is one more draw, so the tails seen among n units understate its tails.
        double tail = TAIL * units / (units + 3.0);
        double low = shift(traces, 0.05, tail, offset);
        double high = shift(traces, 0.95, 1 - tail, offset);
        double middle = shift(traces, 0.5, 0.5, offset) * units / (units + 2.0 * TRUSTED_UNITS);
        return units >= TRUSTED_UNITS
                ? new Calibration(offset, low, middle, high)
                : new Calibration(offset, Math.min(0, low), 0, Math.max(0, high));
    }

    /** What can be said of the 90 % interval after calibrating on so many held-out failures. */
    public static String promise(int units) {
        if (units < FEWEST_UNITS) {
            return "There are too few failures to hold any out, so the 90 % interval is the model's own and untested: it cannot be promised.";
        }
        return "The 90 %% interval is calibrated on %d held-out failures%s."
                .formatted(
                        units,
                        units >= PROMISING_UNITS
                                ? ""
                                : ". The fleet is too small to promise 90 %: that takes " + PROMISING_UNITS);
    }

    /** The shift of one quantile that puts the given share of the truths below it, among rows where it is finite. */
    private static double shift(List<Trace> traces, double level, double share, double offset) {
        List<double[]> residuals = new ArrayList<>();
        for (Trace trace : traces) {
            for (Trace.Point point : trace.points()) {
                double quantile =
                        point.answer().map(life -> life.quantile(level)).orElse(Double.POSITIVE_INFINITY);
                if (Double.isFinite(quantile)) {
                    residuals.add(
                            new double[] {Math.log((point.truth() + offset) / (quantile + offset)), point.weight()});
                }
            }
        }
        residuals.sort(Comparator.comparingDouble(residual -> residual[0]));
        double left =
                share * residuals.stream().mapToDouble(residual -> residual[1]).sum();
        for (double[] residual : residuals) {
            left -= residual[1];
            if (left <= 0) {
                return Math.max(-LARGEST_SHIFT, Math.min(LARGEST_SHIFT, residual[0]));
            }
        }
        return 0;
    }
}
