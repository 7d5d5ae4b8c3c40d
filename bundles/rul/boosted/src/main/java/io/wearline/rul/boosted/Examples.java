package io.wearline.rul.boosted;

import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Rng;
import io.wearline.numerics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rows that the trees learn from, thinned evenly if there are very many.
 *
 * @param units for each row, the index of its life in {@code lives}
 * @param toEnd for each row, the time to the last row of its life
 * @param lastRows for each life, the index of its last row here
 * @param timesToLimit for each life, the time from its end to a limit on its last trend, corrected; may be infinite
 */
record Examples(List<Life> lives, Bins table, int[] units, double[] toEnd, int[] lastRows, double[] timesToLimit) {
    private static final int MAX_ROWS = 30_000;
    private static final double MAX_CORRECTION = 3;

    /** Lives with no usable row are left out. */
    static Examples of(Channels channels, List<Life> all) {
        long total = all.stream().mapToLong(life -> life.rows().size()).sum();
        int stride = (int) ((total + MAX_ROWS - 1) / MAX_ROWS);
        List<Life> lives = new ArrayList<>();
        List<float[]> features = new ArrayList<>();
        IntStream.Builder units = IntStream.builder();
        DoubleStream.Builder toEnd = DoubleStream.builder();
        IntStream.Builder lastRows = IntStream.builder();
        DoubleStream.Builder timesToLimit = DoubleStream.builder();
        DoubleStream.Builder corrections = DoubleStream.builder();
        for (Life life : all) {
            DoubleStream.Builder ratios = DoubleStream.builder();
            History history = new History(channels);
            int before = features.size();
            int rows = life.rows().size();
            for (int i = 0; i < rows; i++) {
                boolean usable = history.update(life.rows().get(i));
                if (usable && (i == rows - 1 || (i + lives.size()) % stride == 0)) {
                    features.add(history.features());
                    units.add(lives.size());
                    double left = life.duration() - history.lastAge();
                    toEnd.add(left);
                    if (life.failed() && left > 0 && left < history.lastAge()) {
                        ratios.add(left / history.timeToLimit());
                    }
                }
            }
            if (features.size() > before) {
                lives.add(life);
                corrections.add(Robust.median(ratios.build().toArray()));
                lastRows.add(features.size() - 1);
                timesToLimit.add(Math.max(0, history.timeToLimit() - (life.duration() - history.lastAge())));
            }
        }
        if (lives.size() < 2 || features.size() > TreeGrower.MAX_ROWS) {
            throw new InputException("boosted needs from 2 to 500,000 lives with readings, but has " + lives.size()
                    + ". With a single life, give a limit and use a model that needs no fleet.");
        }
        return new Examples(
                lives,
                Bins.of(features),
                units.build().toArray(),
                toEnd.build().toArray(),
                lastRows.build().toArray(),
                Dense.scaled(
                        timesToLimit.build().toArray(),
                        correction(corrections.build().toArray())));
    }

    /**
     * Wear that speeds up reaches its limit sooner than a line says. The failed lives show by what ratio, and the fewer
     * they are, the less they are believed.
     */
    private static double correction(double[] ratios) {
        double median = Robust.median(ratios);
        double count = ratios.length - Dense.missing(ratios);
        return count == 0
                ? 1
                : Math.pow(Math.max(1 / MAX_CORRECTION, Math.min(MAX_CORRECTION, median)), count / (count + 1));
    }

    /** Deals the lives into folds in order of length, failed ones first, so that the folds are alike. */
    int[] folds(int count, Rng rng) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, lives.size())
                .boxed()
                .sorted(Comparator.comparing((Integer u) -> !lives.get(u).failed())
                        .thenComparingDouble(u -> lives.get(u).duration()))
                .toList());
        int[] foldOfLife = new int[lives.size()];
        for (int i = 0; i < order.size(); i++) {
            int handEnd = Math.min(order.size(), (i / count + 1) * count);
            Collections.swap(order, i, i + rng.nextInt(handEnd - i));
            foldOfLife[order.get(i)] = i % count;
        }
        return Arrays.stream(units).map(unit -> foldOfLife[unit]).toArray();
    }
}
