package io.wearline.rul.multiphase;

import io.wearline.api.Data;

/**
 * Maps a signal to one that rises from about 0 to about 1, and ages to typical lives. The rise u may be bent to log(1 +
 * bend u), which for {@code bend = span / origin} is the log of the signal, and otherwise the log of a shifted one. The
 * log is continued as a line before it reaches its pole.
 *
 * @param span from new to failed: negative for a signal that falls
 */
record Scale(double origin, double span, double bend, double life) {
    /** No reading counts as further out than this, so a wild one cannot overflow. */
    private static final double WILDEST = 1e3;

    static Scale from(Data data) {
        return new Scale(data.number("origin"), data.number("span"), data.number("bend"), data.number("life"));
    }

    Data toData() {
        return Data.builder()
                .put("origin", origin)
                .put("span", span)
                .put("bend", bend)
                .put("life", life)
                .build();
    }

    Scale bent(double other) {
        return new Scale(origin, span, other, life);
    }

    double apply(double signal) {
        return bendRise(Math.max(-WILDEST, Math.min(WILDEST, (signal - origin) / span)));
    }

    double bendRise(double rise) {
        if (bend == 0) {
            return rise;
        }
        double x = 1 + bend * rise;
        return (x > knee() ? Math.log(x) : Math.log(knee()) + x / knee() - 1) / Math.log1p(bend);
    }

    /** The log of the derivative of {@link #bendRise}. */
    double logStretch(double rise) {
        return bend == 0 ? 0 : Math.log(bend / Math.log1p(bend) / Math.max(knee(), 1 + bend * rise));
    }

    double invert(double value) {
        if (bend == 0) {
            return origin + span * value;
        }
        double log = Math.min(50, value * Math.log1p(bend));
        double x = log > Math.log(knee()) ? Math.exp(log) : knee() * (log - Math.log(knee()) + 1);
        return origin + span * (x - 1) / bend;
    }

    private double knee() {
        return 0.2 * Math.min(1, 1 + bend);
    }
}
