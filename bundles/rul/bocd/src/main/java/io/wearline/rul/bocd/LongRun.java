package io.wearline.rul.bocd;

/**
 * What a signal's past says of its pace across changes: its slope over several look-backs, and how fast that slope has
 * grown. The past is the time since wear began or, while healthy, the whole life.
 */
final class LongRun {
    /** The look-backs, as shares of the past. */
    private static final double[] SHARES = {0.2, 0.3, 0.4, 0.5, 0.67, 0.8, 1};

    private static final int LEAST_BINS = 3;
    /** The spread, before any evidence, of the logarithm of the rate's growth over the past. */
    private static final double GROWTH_SPREAD = Tune.get("gs", 1.0);

    private final double[] slopes = new double[SHARES.length];
    private final double[] errors = new double[SHARES.length];
    private final double[] lags = new double[SHARES.length];
    private double duration;
    private double growth;

    void read(Channel channel, WearWatch watch, double step) {
        History history = channel.history();
        double now = history.age(history.size() - 1);
        duration = Math.max(
                3 * step, now - (watch.worn() ? watch.onset() : channel.first().age(0)));
        double jitter = channel.noise().jitter();
        double wander = channel.noise().wander();
        double level = channel.trend().level();
        // A burst of wild readings in the past counts for no more than the way from health to failure.
        double reach = Math.abs(channel.margin(level)) + Math.abs(watch.departure(level)) + 5 * jitter;
        double rows = 0;
        double sumT = 0;
        double sumV = 0;
        double sumTt = 0;
        double sumTv = 0;
        int bin = history.size() - 1;
        for (int k = 0; k < SHARES.length; k++) {
            double from = now - 1.0001 * SHARES[k] * duration;
            for (; bin >= 0 && (history.age(bin) >= from || history.size() - bin <= LEAST_BINS); bin--) {
                double time = (history.age(bin) - now) / duration;
                double value = Math.max(-reach, Math.min(reach, history.value(bin) - level));
                double weight = history.rows(bin);
                rows += weight;
                sumT += weight * time;
                sumV += weight * value;
                sumTt += weight * time * time;
                sumTv += weight * time * value;
            }
            double spread = Math.max(1e-12, sumTt - sumT * sumT / rows);
            slopes[k] = (sumTv - sumT * sumV / rows) / spread / duration;
            errors[k] = Math.sqrt((jitter * jitter + wander * wander * Math.max(1, rows / Tune.get("ne", 8))) / spread)
                    / duration;
            lags[k] = -sumT / rows * duration;
        }
        growth = watch.worn() ? measureGrowth(watch.side()) : 0;
    }

    /** Compares the slope of the last two fifths with that of the last four, and shrinks the answer by its error. */
    private double measureGrowth(int side) {
        int recent = 2;
        int whole = 5;
        double lead = (lags[whole] - lags[recent]) / duration;
        double rate = side * slopes[whole];
        if (!(rate > 0 && lead > 0.01)) {
            return 0;
        }
        double measured = Math.log(Math.max(0.5, Math.min(3, side * slopes[recent] / rate))) / lead;
        double error = errors[recent] / rate / lead;
        return measured * GROWTH_SPREAD * GROWTH_SPREAD / (GROWTH_SPREAD * GROWTH_SPREAD + error * error) / duration;
    }

    /** The look-back that a uniform number picks. */
    int pick(double uniform) {
        return (int) (uniform * SHARES.length);
    }

    double slope(int lookBack) {
        return slopes[lookBack];
    }

    double error(int lookBack) {
        return errors[lookBack];
    }

    /** How long ago the middle of a look-back was. */
    double lag(int lookBack) {
        return lags[lookBack];
    }

    double duration() {
        return duration;
    }

    /** The relative growth of the rate per unit of time. */
    double growth() {
        return growth;
    }
}
