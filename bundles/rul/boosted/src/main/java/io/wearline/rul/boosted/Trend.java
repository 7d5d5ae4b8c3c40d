package io.wearline.rul.boosted;

/** Least-squares lines through several channels, with weights that halve at each half-life into the past. */
final class Trend {
    /** Keeps the slope of one or two points that lie close together from being enormous. */
    private static final double RIDGE = 0.01;

    private static final int HEAD = 3;

    private final double halfLife;

    /** Weighted sums of 1, t and t^2, then of x and t x for each channel; t is in half-lives from now. */
    private final double[] sums;

    Trend(double halfLife, int channels) {
        this.halfLife = halfLife;
        sums = new double[HEAD + 2 * channels];
    }

    void add(double elapsed, double[] values) {
        double shift = Math.min(1000, elapsed / halfLife);
        double decay = Math.exp(-shift * Math.log(2));
        sums[2] = decay * (sums[2] - 2 * shift * sums[1] + shift * shift * sums[0]);
        sums[1] = decay * (sums[1] - shift * sums[0]);
        sums[0] = decay * sums[0] + 1;
        for (int c = 0, at = HEAD; c < values.length; c++, at += 2) {
            sums[at + 1] = decay * (sums[at + 1] - shift * sums[at]);
            sums[at] = decay * sums[at] + values[c];
        }
    }

    double mean(int channel) {
        return sums[HEAD + 2 * channel] / sums[0];
    }

    /** The change per half-life. */
    double slope(int channel) {
        return (sums[HEAD + 2 * channel + 1] - sums[1] * mean(channel))
                / (sums[2] - sums[1] * sums[1] / sums[0] + RIDGE);
    }

    /** The line's value now, which unlike the mean does not lag behind a trend. */
    double level(int channel) {
        return mean(channel) - slope(channel) * sums[1] / sums[0];
    }

    double halfLife() {
        return halfLife;
    }

    double[] save() {
        return sums.clone();
    }

    void restore(double[] saved) {
        System.arraycopy(saved, 0, sums, 0, sums.length);
    }
}
