package io.wearline.rul.bocd;

/**
 * Possible futures of one signal. Each path starts from a trend drawn from the run-length mixture. The further it has
 * to go, compared with how long its segment has lasted, the likelier that it goes at the long-run rate instead. Its rate
 * then grows or fades, and a new fault may cut it short. The constants are listed in docs/methods/bocd.md.
 */
final class Paths {
    private static final double LASTING = Tune.get("last", 1);
    private static final double GROWTH_MEAN = Tune.get("gm", 0.1);
    private static final double GROWTH_SPREAD = Tune.get("gsd", 0.4);
    private static final double PACE_SPREAD = Tune.get("pace", 0.15);
    private static final double HEALTHY_FAULTS = Tune.get("hf", 0.1);
    private static final double WORN_FAULTS = Tune.get("wf", 0.03);
    private static final double ROUGH_FAULTS = Tune.get("rf", 0.6);
    private static final double LEAST_ROWS = 30;

    private final Monitor monitor;
    private final Draws draws;
    private final boolean furtherChanges;
    private final TrendSamples trends;
    private final LongRun longRun = new LongRun();
    private int signal;

    Paths(Monitor monitor, Draws draws, Options options) {
        this.monitor = monitor;
        this.draws = draws;
        furtherChanges = options.furtherChanges();
        trends = new TrendSamples(options.terms());
    }

    /** Turns to a signal that is ready. */
    void follow(int index) {
        signal = index;
        trends.draw(monitor, draws, signal);
        if (furtherChanges) {
            longRun.read(monitor.channel(signal), monitor.watch(signal), monitor.step());
        }
    }

    /** Shortens each path's life to when it meets one of this signal's limits. */
    void shorten(double[] lives, double horizon) {
        Channel channel = monitor.channel(signal);
        double elapsed = monitor.now() - monitor.filterAge();
        for (int side = -1; side <= 1; side += 2) {
            double margin = channel.margin(side, 0);
            for (int path = 0; margin < Double.POSITIVE_INFINITY && path < lives.length; path++) {
                double distance = margin - side * level(path);
                double life = distance > 0 ? timeToMove(path, side, distance, horizon + elapsed) - elapsed : 0;
                // The asset has not failed yet, so a path that already has is given the next few rows.
                lives[path] = Math.min(lives[path], life > 0 ? life : 2 * draws.lasting[path] * monitor.step());
            }
        }
        if (furtherChanges) {
            double meanTime = timeToFault();
            for (int path = 0; path < lives.length; path++) {
                lives[path] = Math.min(lives[path], faultTime(path, meanTime));
            }
        }
    }

    private double level(int path) {
        double wander = furtherChanges ? monitor.channel(signal).noise().wander() : 0;
        return trends.level(path) + Tune.get("lw", 0.5) * wander * draws.wander[path];
    }

    private double timeToMove(int path, int side, double distance, double longest) {
        double alongTrend = trends.timeToMove(path, side, distance, longest);
        if (!furtherChanges) {
            return alongTrend;
        }
        int lookBack = longRun.pick(draws.lookBack[path]);
        double rate = side * longRunSlope(path, lookBack);
        double alongPast = rate > 0 ? distance / rate : Double.POSITIVE_INFINITY;
        boolean lasts = lasts(path, Math.min(alongTrend, alongPast));
        double steady = lasts ? alongTrend : alongPast;
        if (steady > 100 * longest) {
            return Double.POSITIVE_INFINITY;
        }
        steady /= pace(path, lasts ? trends.length(path) / 2 : longRun.lag(lookBack));
        double growth = growth(path);
        double bend = growth * steady;
        // The inverse of the progress in value().
        return bend > 1e-9 ? Math.log1p(bend) / growth : steady * (1 - bend / 2);
    }

    /** The signal on a path at a time after the latest row. */
    double value(int path, double ahead) {
        double time = ahead + monitor.now() - monitor.filterAge();
        if (!furtherChanges) {
            return level(path) + trends.slope(path, time) * time;
        }
        int lookBack = longRun.pick(draws.lookBack[path]);
        boolean lasts = lasts(path, time);
        double growth = growth(path);
        double bend = growth * time;
        double progress =
                bend > 1e-9 ? Math.expm1(Math.min(bend, 30)) / growth : 2 * time / (1 + Math.sqrt(1 - 2 * bend));
        progress *= pace(path, lasts ? trends.length(path) / 2 : longRun.lag(lookBack));
        double value = level(path) + progress * (lasts ? trends.slope(path, progress) : longRunSlope(path, lookBack));
        Channel channel = monitor.channel(signal);
        int side = channel.nearerSide(level(path));
        if (channel.limited() && ahead >= faultTime(path, timeToFault())) {
            value += side * Math.max(0, channel.margin(side, value));
        }
        return value;
    }

    /** A segment that has lasted a time L lasts a further t with chance L / (L + t). */
    private boolean lasts(int path, double time) {
        double length = LASTING * trends.length(path);
        return draws.lasting[path] * (length + time) < length;
    }

    private double longRunSlope(int path, int lookBack) {
        return longRun.slope(lookBack) + longRun.error(lookBack) * draws.coefficients[signal][0][path];
    }

    /** The factor from a rate measured some time ago to the rate from now on. */
    private double pace(int path, double lag) {
        return Math.exp(PACE_SPREAD * draws.pace[path] + pastGrowth(path) * Math.min(lag, longRun.duration() / 2));
    }

    /** Growth in the past may go on in full, stop, or partly reverse. */
    private double pastGrowth(int path) {
        return longRun.growth() * (Tune.get("p0", -0.3) + Tune.get("p1", 1.8) * draws.persistence[path]);
    }

    private double growth(int path) {
        return pastGrowth(path) + (GROWTH_MEAN + GROWTH_SPREAD * draws.growth[path]) / longRun.duration();
    }

    /** The mean time to a fault that the trend does not foretell. It is shorter if the signal has grown rougher. */
    private double timeToFault() {
        WearWatch watch = monitor.watch(signal);
        double rough = Math.max(0, Math.min(1, (watch.roughening() - 1.4) / 1.5));
        double perLife = (watch.worn() ? WORN_FAULTS : HEALTHY_FAULTS) + ROUGH_FAULTS * rough;
        return Math.max(monitor.now(), LEAST_ROWS * monitor.step()) / perLife;
    }

    /** Only a share of the paths ever meet a new fault, so this guess never sets the median. */
    private double faultTime(int path, double meanTime) {
        return draws.fault[path] < Tune.get("fs", 0.35) ? meanTime * draws.fault[path] : Double.POSITIVE_INFINITY;
    }
}
