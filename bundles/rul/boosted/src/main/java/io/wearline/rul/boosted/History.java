package io.wearline.rul.boosted;

import io.wearline.api.Data;
import io.wearline.api.Observation;
import io.wearline.numerics.Dense;
import java.util.Arrays;

/** What one asset's past amounts to, in bounded state, and the features that the trees read from it. */
final class History {
    /** In median lives. Stored models depend on these, and on the order of the features. */
    private static final double[] HALF_LIVES = {1.0 / 60, 1.0 / 20, 1.0 / 7, 1.0 / 2};

    /** An asset's own starting level is its mean over this share of the median life. */
    private static final double BASELINE = 0.15;

    /** A jump of this many typical steps is believed only when the next row bears it out. */
    private static final double SPIKE_STEPS = 8;

    /** Features are rounded to this, so that a change of the data's unit does not alter which of them tie. */
    private static final double GRAIN = 0x1p-14;

    private static final double FAR = 10;

    private final Channels channels;
    private final Trend[] trends = new Trend[HALF_LIVES.length];
    private double[] values;
    private double[] baseline;
    private double[] lastSignals;
    private long baselineRows;
    private double firstAge = Double.NaN;
    private double lastAge = Double.NaN;

    History(Channels channels) {
        this.channels = channels;
        Arrays.setAll(trends, h -> new Trend(HALF_LIVES[h], channels.size()));
        values = new double[channels.size()];
        baseline = new double[channels.size()];
        lastSignals = Dense.absent(channels.scaler().size());
    }

    /** Takes a row, and says whether anything in it could be used. */
    boolean update(Observation row) {
        double[] signals = channels.signals(row);
        for (int s = 0; s < signals.length; s++) {
            double signal = signals[s];
            if (Math.abs(signal - lastSignals[s]) > SPIKE_STEPS * channels.typicalStep(s)) {
                signals[s] = Double.NaN;
                lastSignals[s] = Double.NaN;
            } else if (!Double.isNaN(signal)) {
                lastSignals[s] = signal;
            }
        }
        if (!Dense.anyPresent(signals)) {
            return false;
        }
        channels.write(row, signals, values);
        if (baselineRows == 0) {
            firstAge = row.age();
            lastAge = row.age();
        }
        for (Trend trend : trends) {
            trend.add((row.age() - lastAge) / channels.lifetime(), values);
        }
        lastAge = row.age();
        if (row.age() - firstAge <= BASELINE * channels.lifetime() * (1 + 1e-9)) {
            baselineRows++;
            for (int c = 0; c < values.length; c++) {
                baseline[c] += (values[c] - baseline[c]) / (double) baselineRows;
            }
        }
        return true;
    }

    /** The age at the last usable row; NaN before the first. */
    double lastAge() {
        return lastAge;
    }

    /** The features at the last usable row. */
    float[] features() {
        int leading = channels.factors().length + channels.limits();
        int conditionsFrom = leading + channels.scaler().size();
        Features out = new Features(1 + 24 * leading + 8 * (values.length - leading));
        out.add(lastAge / channels.lifetime());
        for (int c = 0; c < leading; c++) {
            out.add(baseline[c]);
            for (Trend trend : trends) {
                out.add(trend.level(c));
                out.add(trend.level(c) - baseline[c]);
                out.add(trend.slope(c));
                if (c >= channels.factors().length) {
                    out.add(timeToLimit(trend, c));
                }
            }
            for (int h = 0; h < 3; h++) {
                out.add(trends[h].mean(c) - baseline[c]);
            }
            // How much steeper the trend has become.
            out.add(trends[2].slope(c) - trends[3].slope(c) * HALF_LIVES[2] / HALF_LIVES[3]);
        }
        for (int c = leading; c < conditionsFrom; c++) {
            out.add(trends[1].mean(c));
            out.add(trends[1].mean(c) - baseline[c]);
            out.add(trends[2].slope(c));
            out.add(trends[2].level(c) - baseline[c]);
            out.add(trends[3].slope(c));
            out.add(trends[2].mean(c));
            out.add(trends[0].mean(c));
        }
        for (int c = conditionsFrom; c < values.length; c++) {
            out.add(trends[2].mean(c));
        }
        return Arrays.copyOf(out.values, out.size);
    }

    /** In median lives, if the line went on. A margin channel runs from 0 when new to 1 at the limit. */
    private static double timeToLimit(Trend trend, int channel) {
        double left = Math.max(0, 1 - trend.level(channel)) * trend.halfLife();
        return left < FAR * trend.slope(channel) ? left / trend.slope(channel) : FAR;
    }

    /** The time from the last usable row to the first limit, on the trend; infinite if none is in sight. */
    double timeToLimit() {
        double least = FAR;
        for (int k = 0; k < channels.limits(); k++) {
            least = Math.min(least, timeToLimit(trends[2], channels.factors().length + k));
        }
        return least < FAR ? least * channels.lifetime() : Double.POSITIVE_INFINITY;
    }

    Data save() {
        return Data.builder()
                .put("trends", Arrays.stream(trends).map(Trend::save).toArray(double[][]::new))
                .put("values", values)
                .put("baseline", baseline)
                .put("lastSignals", lastSignals)
                .put("baselineRows", baselineRows)
                .put("firstAge", firstAge)
                .put("lastAge", lastAge)
                .build();
    }

    void restore(Data state) {
        double[][] saved = state.matrix("trends");
        for (int h = 0; h < trends.length; h++) {
            trends[h].restore(saved[h]);
        }
        values = state.numbers("values");
        baseline = state.numbers("baseline");
        lastSignals = state.numbers("lastSignals");
        baselineRows = state.whole("baselineRows");
        firstAge = state.number("firstAge");
        lastAge = state.number("lastAge");
    }

    private static final class Features {
        private final float[] values;
        private int size;

        Features(int capacity) {
            values = new float[capacity];
        }

        /** Adding 0 turns -0 into 0, whose sign would otherwise steer it in {@link Forest}. */
        void add(double value) {
            values[size++] = (float) (Math.rint(value / GRAIN) * GRAIN + 0.0);
        }
    }
}
