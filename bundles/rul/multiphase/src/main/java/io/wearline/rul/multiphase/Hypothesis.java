package io.wearline.rul.multiphase;

import java.util.List;

/** A phase that the unit may be in, with the readings since it began. */
abstract class Hypothesis {
    /** The phase's place in {@link Prior#phases}. */
    final int cell;

    final Segment segment;
    double logWeight;
    /** The cumulative hazard of the phase's end at the last reading. */
    double hazard;

    Hypothesis(int cell, Segment segment, double logWeight) {
        this.cell = cell;
        this.segment = segment;
        this.logWeight = logWeight;
    }

    /** The posterior mean of the coefficients, which the caller must not change. */
    abstract double[] coefficients();

    /** Draws the coefficients from the posterior, and returns the standard deviation drawn with them. */
    abstract double draw(Draws.Cursor draws, double[] coefficients);

    static double logSum(List<? extends Hypothesis> hypotheses) {
        double sum = Double.NEGATIVE_INFINITY;
        for (Hypothesis hypothesis : hypotheses) {
            sum = logAdd(sum, hypothesis.logWeight);
        }
        return sum;
    }

    static double logAdd(double a, double b) {
        double top = Math.max(a, b);
        double gap = Math.min(a, b) - top;
        return gap > -36 ? top + Math.log(1 + Math.exp(gap)) : top;
    }
}
