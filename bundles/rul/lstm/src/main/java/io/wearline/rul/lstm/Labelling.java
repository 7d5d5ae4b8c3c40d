package io.wearline.rul.lstm;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Robust;
import io.wearline.numerics.SignalScaler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the onsets decide (Arunan, Qin, Li and Yuen 2024, III-B): the cap on each life's labels, and the rows from which
 * the signals are standardised.
 *
 * @param onsets empty if the cap is fixed
 * @param caps for each life, at most the horizon
 */
record Labelling(Optional<Onsets> onsets, SignalScaler scaler, double[] caps) {
    /** One cap for all lives, and standardisation from their early rows. */
    static Labelling fixed(Columns columns, List<Life> lives, double horizon, Progress progress) {
        double[] caps = new double[lives.size()];
        Arrays.fill(caps, horizon);
        return new Labelling(Optional.empty(), SignalScaler.fit(columns, lives, progress), caps);
    }

    /** A life that shows no onset, or no end to measure it from, takes the median cap of the others. */
    static Labelling fromOnsets(Columns columns, List<Life> lives, double horizon, Progress progress) {
        SignalScaler first = SignalScaler.fit(columns, lives, progress);
        Onsets onsets = Onsets.fit(first, lives);
        double[] wearTimes = Dense.absent(lives.size());
        List<Observation> healthy = new ArrayList<>();
        for (int u = 0; u < lives.size(); u++) {
            Life life = lives.get(u);
            OptionalDouble onset = onsets.of(life);
            if (onset.isEmpty()) {
                healthy.addAll(SignalScaler.early(life, SignalScaler.HEALTHY_SHARE));
                continue;
            }
            life.rows().stream().filter(row -> row.age() < onset.getAsDouble()).forEach(healthy::add);
            if (life.failed() && onset.getAsDouble() < life.duration()) {
                wearTimes[u] = life.duration() - onset.getAsDouble();
            }
        }
        double usual = Robust.median(wearTimes);
        if (Double.isNaN(usual)) {
            progress.note("No failed life shows an onset of wear, so all labels have the same cap.");
            return fixed(columns, lives, horizon, Progress.SILENT);
        }
        progress.note(String.format(
                Locale.ROOT,
                "Found the onset of wear in %d of %d failed lives, a median of %.4g before the end.",
                lives.size() - Dense.missing(wearTimes),
                lives.stream().filter(Life::failed).count(),
                usual));
        double[] caps = Arrays.stream(wearTimes)
                .map(time -> Math.min(horizon, Double.isNaN(time) ? usual : time))
                .toArray();
        return new Labelling(Optional.of(onsets), rescaled(first, columns, healthy, lives), caps);
    }

    /** The scaler of the rows before the onsets, unless they are too few or miss conditions that the first one knows. */
    private static SignalScaler rescaled(
            SignalScaler first, Columns columns, List<Observation> healthy, List<Life> lives) {
        if (2 * first.scale(healthy).size() < SignalScaler.early(lives).size()) {
            return first;
        }
        SignalScaler second = SignalScaler.fit(columns, healthy, lives, Progress.SILENT);
        List<Observation> all = SignalScaler.allRows(lives);
        return second.scale(all).size() < 0.99 * first.scale(all).size() ? first : second;
    }
}
