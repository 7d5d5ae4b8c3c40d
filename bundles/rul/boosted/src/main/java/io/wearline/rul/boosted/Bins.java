package io.wearline.rul.boosted;

import java.util.Arrays;
import java.util.List;

/**
 * A table of features with each value replaced by its rank among at most {@link #COUNT} quantile bins.
 *
 * @param codes by feature, then row
 * @param edges by feature; a value above {@code edges[f][b]} lies in a bin above b
 */
record Bins(byte[][] codes, float[][] edges) {
    static final int COUNT = 64;

    private static final int SAMPLE = 4096;

    static Bins of(List<float[]> rows) {
        int features = rows.get(0).length;
        Bins bins = new Bins(new byte[features][rows.size()], new float[features][]);
        float[] sample = new float[Math.min(SAMPLE, rows.size())];
        for (int f = 0; f < features; f++) {
            for (int i = 0; i < sample.length; i++) {
                sample[i] = rows.get((int) ((long) i * rows.size() / sample.length))[f];
            }
            Arrays.sort(sample);
            bins.edges[f] = edges(sample);
        }
        for (int i = 0; i < rows.size(); i++) {
            float[] row = rows.get(i);
            for (int f = 0; f < features; f++) {
                float[] edges = bins.edges[f];
                int bin = 0;
                for (int step = COUNT / 2; step > 0; step /= 2) {
                    bin += row[f] > edges[bin + step - 1] ? step : 0;
                }
                bins.codes[f][i] = (byte) bin;
            }
        }
        return bins;
    }

    /** Halfway between unequal neighbours near each quantile, padded with infinity. */
    private static float[] edges(float[] sorted) {
        float[] edges = new float[COUNT - 1];
        Arrays.fill(edges, Float.POSITIVE_INFINITY);
        int count = 0;
        int bin = 0;
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] > sorted[i - 1] && i * COUNT / sorted.length > bin) {
                edges[count++] = (sorted[i - 1] + sorted[i]) / 2;
                bin = i * COUNT / sorted.length;
            }
        }
        return edges;
    }

    int rows() {
        return codes[0].length;
    }
}
