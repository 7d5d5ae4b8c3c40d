package io.wearline.segmentation;

/** Running sums that give any stretch's least-squares level or line in constant time. */
final class Sums {
    private static final int WIDTH = 5;

    private final Series series;
    /** For each count of readings: the sums of y, y y, t, t t and t y. */
    private final double[] sums;

    Sums(Series series) {
        this.series = series;
        sums = new double[WIDTH * (series.size() + 1)];
        for (int i = 0, at = 0; i < series.size(); i++, at += WIDTH) {
            double t = series.t()[i] - 0.5;
            double y = series.y()[i];
            sums[at + WIDTH] = sums[at] + y;
            sums[at + WIDTH + 1] = sums[at + 1] + y * y;
            sums[at + WIDTH + 2] = sums[at + 2] + t;
            sums[at + WIDTH + 3] = sums[at + 3] + t * t;
            sums[at + WIDTH + 4] = sums[at + 4] + t * y;
        }
    }

    /** The sum of squared residuals about a line, or else about the mean. */
    double squares(int from, int to, boolean line) {
        int a = WIDTH * from;
        int b = WIDTH * to;
        double share = 1.0 / (to - from);
        double y = sums[b] - sums[a];
        double squares = sums[b + 1] - sums[a + 1] - y * y * share;
        if (line) {
            double t = sums[b + 2] - sums[a + 2];
            double tt = sums[b + 3] - sums[a + 3] - t * t * share;
            double ty = sums[b + 4] - sums[a + 4] - t * y * share;
            // In a short stretch of a very long series, the spread of the times is lost in the sums' rounding.
            if (tt > 1e-13 * sums[b + 3]) {
                squares -= ty * ty / tt;
            }
        }
        return Math.max(0, squares);
    }

    /** Twice the negative Gaussian log-likelihood with the stretch's own variance, less a constant. */
    double deviance(int from, int to, boolean line) {
        return (to - from) * Math.log(squares(from, to, line) / (to - from) + series.floor() * series.floor());
    }
}
