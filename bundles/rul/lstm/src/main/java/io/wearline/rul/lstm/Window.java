package io.wearline.rul.lstm;

import io.wearline.api.Data;
import io.wearline.api.Observation;
import io.wearline.numerics.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The latest steps of one life. The rows that fall in one step are averaged, so a plant may sample faster than the
 * training data did. A step with no usable row repeats the one before; after a longer gap the window starts afresh.
 */
final class Window {
    /** The most steps in a row that are made up. */
    static final int MAX_GAP = 10;

    private final Encoder encoder;
    private final int length;

    /** Oldest first. The last may still be taking rows. */
    private final List<float[]> steps = new ArrayList<>();

    private double[] previous;
    private double[] sums;
    private double[] counts;
    private long openStep = -1;
    private double lastAge = Double.NaN;

    Window(Encoder encoder, int length) {
        this.encoder = encoder;
        this.length = length;
        previous = Dense.absent(encoder.scaler().size());
        sums = new double[previous.length];
        counts = new double[previous.length];
    }

    void update(Observation row) {
        long step = encoder.stepOf(row.age());
        if (step != openStep) {
            openStep = step;
            Arrays.fill(sums, 0);
            Arrays.fill(counts, 0);
        }
        boolean any = false;
        double[] signals = encoder.signals(row);
        for (int s = 0; s < signals.length; s++) {
            if (!Double.isNaN(signals[s]) && believes(s, signals[s])) {
                sums[s] += signals[s];
                counts[s]++;
                any = true;
            }
        }
        double[] means = new double[sums.length];
        Arrays.setAll(means, s -> sums[s] / counts[s]);
        if (any && 2 * Dense.missing(means) <= means.length) {
            put(encoder.inputs(means, row.age()), step);
            lastAge = row.age();
        }
    }

    /** A jump counts only if the next reading bears it out, so that a glitch changes nothing. */
    private boolean believes(int signal, double value) {
        double jump = encoder.jumps()[signal];
        double before = previous[signal];
        previous[signal] = value;
        if (Double.isNaN(before)) {
            return value > encoder.low()[signal] - jump && value < encoder.high()[signal] + jump;
        }
        return Math.abs(value - before) <= jump;
    }

    private void put(float[] inputs, long step) {
        long advance = steps.isEmpty() ? 1 : step - encoder.stepOf(lastAge);
        if (advance == 0) {
            steps.remove(steps.size() - 1);
        } else if (advance > MAX_GAP + 1) {
            steps.clear();
        } else {
            for (int skipped = 1; skipped < advance; skipped++) {
                steps.add(steps.get(steps.size() - 1));
            }
        }
        steps.add(inputs);
        steps.subList(0, Math.max(0, steps.size() - length)).clear();
    }

    /** The steps, oldest first; fewer than the window's length early in a life. */
    List<float[]> steps() {
        return List.copyOf(steps);
    }

    /** The age of the last usable row; NaN before the first. */
    double lastAge() {
        return lastAge;
    }

    Data save() {
        return Data.builder()
                .put("steps", Network.saveTensors(steps.toArray(float[][]::new)))
                .put("previous", previous)
                .put("sums", sums)
                .put("counts", counts)
                .put("openStep", openStep)
                .put("lastAge", lastAge)
                .build();
    }

    void restore(Data state) {
        steps.clear();
        Collections.addAll(steps, Network.loadTensors(state.child("steps")));
        previous = state.numbers("previous");
        sums = state.numbers("sums");
        counts = state.numbers("counts");
        openStep = state.whole("openStep");
        lastAge = state.number("lastAge");
    }
}
