package io.wearline.segmentation;

import io.wearline.numerics.Robust;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The three stages' curves (Shiri 2024, eq. 5.1): a constant, a line and a exp(bt) + c, fitted under one loss. */
final class StageCurves {
    /** The range of b times the segment's duration: from all but straight to a slope that grows twentyfold. A steeper curve
     * would be flat at first, and take the end of the linear stage for itself.
     */
    private static final double GENTLEST = 0.05;

    private static final double STEEPEST = 3;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final Series series;
    private final Loss loss;
    private final Map<Integer, Fit> heads = new HashMap<>();
    /** 1 if the history ends above its usual level, else -1. */
    private final double direction;

    StageCurves(Series series, Loss loss) {
        this.series = series;
        this.loss = loss;
        int n = series.size();
        double[] end = Arrays.copyOfRange(series.y(), n - Math.min(n, Math.max(5, n / 100)), n);
        direction = Robust.median(end) >= 0 ? 1 : -1;
    }

    Fit.Fitter stage(int stage) {
        return switch (stage) {
            case 0 -> (from, to) -> constant(to);
            case 1 -> this::linear;
            default -> this::exponential;
        };
    }

    private Fit constant(int to) {
        return heads.computeIfAbsent(to, end -> along(0, 0, end, Regression.Free.INTERCEPT, 0));
    }

    /** Wear may begin with a step, but not on the safe side of the healthy level, or run-in would pass for a stage. */
    private Fit linear(int from, int to) {
        Fit free = along(0, from, to, Regression.Free.BOTH, 0);
        double healthy = from == 0 ? Double.NaN : constant(from).curve().applyAsDouble(0);
        boolean safer = direction * (free.curve().applyAsDouble(series.t()[from]) - healthy) < 0;
        return safer ? along(0, from, to, Regression.Free.SLOPE, healthy) : free;
    }

    /** Given b the curve is linear in a and c, so only log b is searched, by golden sections. */
    private Fit exponential(int from, int to) {
        double low = Math.log(GENTLEST);
        double high = Math.log(STEEPEST);
        Fit left = growing(high - GOLDEN * (high - low), from, to);
        Fit right = growing(low + GOLDEN * (high - low), from, to);
        while (high - low > 0.2) {
            if (left.cost() <= right.cost()) {
                high = low + GOLDEN * (high - low);
                right = left;
                left = growing(high - GOLDEN * (high - low), from, to);
            } else {
                low = high - GOLDEN * (high - low);
                left = right;
                right = growing(low + GOLDEN * (high - low), from, to);
            }
        }
        return left.cost() <= right.cost() ? left : right;
    }

    private Fit growing(double logGrowth, int from, int to) {
        return along(Math.exp(logGrowth), from, to, Regression.Free.BOTH, 0);
    }

    /** Regresses on a curve that rises from 0 to 1 over the segment: straight if the growth is 0. */
    private Fit along(double growth, int from, int to, Regression.Free free, double intercept) {
        double start = series.t()[from];
        double rate = to - from < 2 ? 0 : 1 / (series.t()[to - 1] - start);
        double rise = Math.expm1(growth);
        DoubleUnaryOperator regressor =
                time -> growth == 0 ? rate * (time - start) : (Math.exp(growth * rate * (time - start)) - 1) / rise;
        double[] x = new double[to - from];
        for (int i = 0; i < x.length; i++) {
            x[i] = regressor.applyAsDouble(series.t()[from + i]);
        }
        Regression line = new Regression(x, series, from, free, intercept);
        Loss.Score score = loss.minimise(line, free != Regression.Free.INTERCEPT && growth == 0);
        double widening = score.lastScale() - score.firstScale();
        return new Fit(
                time -> line.at(regressor.applyAsDouble(time)),
                time -> score.firstScale() + widening * Math.max(0, Math.min(1, regressor.applyAsDouble(time))),
                score.cost());
    }
}
