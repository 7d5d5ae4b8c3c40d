package io.wearline.rul.boosted;

import io.wearline.api.Data;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The sum of many trees of one depth, in flat arrays and with thresholds in place of bins. Immutable. */
final class Forest {
    private final int width;
    private final double base;
    private final int[] features;
    private final float[] thresholds;
    private final float[] leaves;

    private Forest(int width, double base, int[] features, float[] thresholds, float[] leaves) {
        this.width = width;
        this.base = base;
        this.features = features;
        this.thresholds = thresholds;
        this.leaves = leaves;
    }

    /** {@code base} plus {@code weight} times the sum of at least one tree. */
    static Forest of(double base, double weight, List<Tree> trees, Bins table) {
        int width = trees.get(0).leaves().length;
        int size = width * trees.size();
        Forest forest = new Forest(width, base, new int[size], new float[size], new float[size]);
        for (int i = 0; i < size; i++) {
            Tree tree = trees.get(i / width);
            int node = i % width;
            int bin = tree.bins()[node];
            forest.features[i] = tree.features()[node];
            forest.thresholds[i] =
                    bin == Bins.COUNT - 1 ? Float.POSITIVE_INFINITY : table.edges()[forest.features[i]][bin];
            forest.leaves[i] = (float) (weight * tree.leaves()[node]);
        }
        return forest;
    }

    /** Walks four trees at a time: their steps do not wait for one another. */
    double predict(float[] row) {
        double sum = base;
        int root = 0;
        for (; root + 4 * width <= leaves.length; root += 4 * width) {
            int a = 1;
            int b = 1;
            int c = 1;
            int d = 1;
            for (int level = 1; level < width; level *= 2) {
                a = step(row, root, a);
                b = step(row, root + width, b);
                c = step(row, root + 2 * width, c);
                d = step(row, root + 3 * width, d);
            }
            sum += leaves[root - width + a]
                    + leaves[root + b]
                    + leaves[root + width + c]
                    + leaves[root + 2 * width + d];
        }
        for (; root < leaves.length; root += width) {
            int node = 1;
            while (node < width) {
                node = step(row, root, node);
            }
            sum += leaves[root - width + node];
        }
        return sum;
    }

    /** The sign bit of the difference picks the child, as a branch here would be mispredicted half the time. */
    private int step(float[] row, int root, int node) {
        return 2 * node + (Float.floatToRawIntBits(thresholds[root + node] - row[features[root + node]]) >>> 31);
    }

    int trees() {
        return leaves.length / width;
    }

    Data save() {
        return Data.builder()
                .put("width", width)
                .put("base", base)
                .put("features", Arrays.stream(features).asDoubleStream().toArray())
                .put("thresholds", widen(thresholds))
                .put("leaves", widen(leaves))
                .build();
    }

    static Forest load(Data data) {
        return new Forest(
                data.integer("width"),
                data.number("base"),
                Arrays.stream(data.numbers("features")).mapToInt(f -> (int) f).toArray(),
                narrow(data.numbers("thresholds")),
                narrow(data.numbers("leaves")));
    }

    private static double[] widen(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    private static float[] narrow(double[] values) {
        float[] narrow = new float[values.length];
        for (int i = 0; i < narrow.length; i++) {
            narrow[i] = (float) values[i];
        }
        return narrow;
    }
}
