package io.wearline.segmentation;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Maximum likelihood for a line in Student t noise with its own degrees of freedom, and a scale that may run from one
 * value at the segment's start to another at its end, as in Shiri's (2024) eq. 3.5. Eq. 5.6 as printed minimises the
 * likelihood and leaves out the scale's term.
 */
final class StudentLikelihood {
    /** The degrees of freedom that are tried, until the likelihood falls. */
    private static final double[] FREEDOMS = {2.1, 3, 4.5, 7, 12, 30, 200};

    private static final double[] LOG_PEAKS = Arrays.stream(FREEDOMS)
            .map(nu -> new TDistribution(null, nu).logDensity(0))
            .toArray();
    private static final int MOST_ROUNDS = 40;
    /** A few readings cannot tell how a scale changes: one end would collapse onto a single residual. */
    private static final int LEAST_TO_GROW = 30;

    private static final double MOST_GROWTH = 10;

    private final Regression line;
    private final boolean growing;
    private double first;
    private double last;

    StudentLikelihood(Regression line, double scale, boolean growing) {
        this.line = line;
        this.growing = growing && line.size() >= LEAST_TO_GROW;
        first = Math.max(line.floor(), scale);
        last = first;
    }

    Loss.Score maximise() {
        Loss.Score best = new Loss.Score(Double.POSITIVE_INFINITY, 0, 0);
        for (int k = 0; k < FREEDOMS.length; k++) {
            double nu = FREEDOMS[k];
            for (int round = 0; round < MOST_ROUNDS; round++) {
                line.refit((i, r) -> 1 / (nu * scale(i) * scale(i) + r * r));
                if (rescale(nu) < 0.005) {
                    break;
                }
            }
            double cost = misfit(nu) - line.size() * LOG_PEAKS[k];
            if (cost > best.cost()) {
                break;
            }
            best = new Loss.Score(cost, first, last);
        }
        return best;
    }

    private double scale(int i) {
        return first + (last - first) * line.progress(i);
    }

    /** One Fisher scoring step for the two scales. Returns their largest relative change. */
    private double rescale(double nu) {
        double aa = 0;
        double ab = 0;
        double bb = 0;
        double scoreA = 0;
        double scoreB = 0;
        for (int i = 0; i < line.size(); i++) {
            double inverse = 1 / scale(i);
            double z = line.residual(i) * inverse;
            double score = (nu + 1) * z * z / (nu + z * z) - 1;
            double b = last * line.progress(i) * inverse;
            double a = 1 - b;
            aa += a * a;
            ab += a * b;
            bb += b * b;
            scoreA += a * score;
            scoreB += b * score;
        }
        double information = 2 * nu / (nu + 3);
        double determinant = aa * bb - ab * ab;
        double common = (scoreA + scoreB) / (information * line.size());
        double stepFirst = common;
        double stepLast = common;
        if (growing && determinant > 0) {
            stepFirst = (bb * scoreA - ab * scoreB) / (information * determinant);
            stepLast = (aa * scoreB - ab * scoreA) / (information * determinant);
            double ratio = last * factor(stepLast) / (first * factor(stepFirst));
            double allowed = Math.max(1 / MOST_GROWTH, Math.min(MOST_GROWTH, ratio));
            if (ratio != allowed) {
                double shift = Math.log(allowed * first / last);
                stepFirst = common - shift * (ab + bb) / line.size();
                stepLast = stepFirst + shift;
            }
        }
        double oldFirst = first;
        double oldLast = last;
        first = Math.max(line.floor(), first * factor(stepFirst));
        last = Math.max(line.floor(), last * factor(stepLast));
        return Math.max(Math.abs(first / oldFirst - 1), Math.abs(last / oldLast - 1));
    }

    private static double factor(double logStep) {
        return Math.exp(Math.max(-1, Math.min(1, logStep)));
    }

    /** The sum of log(scale) + (nu + 1) / 2 log(1 + z^2 / nu), taking one logarithm for many readings. */
    private double misfit(double nu) {
        double sum = line.size() * Math.log(first);
        double tails = 1;
        double scales = 1;
        for (int i = 0; i < line.size(); i++) {
            double z = line.residual(i) / scale(i);
            tails *= 1 + z * z / nu;
            scales *= scale(i) / first;
            if (tails > 1e50 || i % 32 == 31 || i == line.size() - 1) {
                sum += (nu + 1) / 2 * Math.log(tails) + Math.log(scales);
                tails = 1;
                scales = 1;
            }
        }
        return sum;
    }
}
