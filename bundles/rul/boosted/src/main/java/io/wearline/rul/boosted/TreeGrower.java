package io.wearline.rul.boosted;

import io.wearline.numerics.Rng;
import java.util.Arrays;

/**
 * Grows least-squares trees level by level from histograms (Ke et al. 2017). A histogram cell is one long that holds a
 * fixed-point sum of residuals above a count of rows. So a row costs one addition for each feature, and a node's
 * histogram less its smaller child's is exactly the other child's. Not thread-safe.
 */
final class TreeGrower {
    static final int MAX_ROWS = (1 << 20) - 1;

    private static final int COUNT_BITS = 20;

    /** Residuals of at most 4 in size, summed over {@link #MAX_ROWS}, fit in the upper bits at this scale. */
    private static final double SCALE = 1 << 20;

    /**
     * The form of a tree.
     *
     * @param rate the share of each leaf's least-squares value that it keeps
     * @param cuts how many bins of each feature a node tries, evenly spaced from a random start
     */
    record Shape(int depth, int minLeaf, double rate, int cuts) {}

    private final Bins table;
    private final Shape shape;
    private final Rng rng;
    private final int[] nodes;
    private final long[] cells;
    private final int[] pickedRows;
    private final int[] pickedOffsets;
    private final long[] pickedCells;
    private final long[][] histograms;

    TreeGrower(Bins table, Shape shape, Rng rng) {
        this.table = table;
        this.shape = shape;
        this.rng = rng;
        nodes = new int[table.rows()];
        cells = new long[table.rows()];
        pickedRows = new int[table.rows()];
        pickedOffsets = new int[table.rows()];
        pickedCells = new long[table.rows()];
        histograms = new long[table.codes().length][(1 << shape.depth()) * Bins.COUNT];
    }

    /** Fits {@code targets - predictions}, both about 0 to 1, on the first {@code count} of the given rows. */
    Tree grow(int[] rows, int count, int[] features, double[] targets, double[] predictions) {
        int leaves = 1 << shape.depth();
        Tree tree = new Tree(new int[leaves], new int[leaves], new double[leaves]);
        long[] totals = new long[2 * leaves];
        for (int i = 0; i < count; i++) {
            nodes[i] = 1;
            cells[i] = ((long) Math.rint((targets[rows[i]] - predictions[rows[i]]) * SCALE) << COUNT_BITS) + 1;
            totals[1] += cells[i];
        }
        System.arraycopy(rows, 0, pickedRows, 0, count);
        System.arraycopy(cells, 0, pickedCells, 0, count);
        Arrays.fill(pickedOffsets, 0, count, Bins.COUNT);
        int picked = count;
        for (int first = 1; first < leaves; first *= 2) {
            for (int f = 0; f < features.length; f++) {
                fill(histograms[f], table.codes()[features[f]], picked, first, totals);
            }
            for (int node = first; node < 2 * first; node++) {
                split(tree, node, features, totals);
            }
            if (2 * first < leaves) {
                picked = descend(tree, rows, count, totals);
            }
        }
        for (int leaf = 0; leaf < leaves; leaf++) {
            long total = totals[leaves + leaf];
            tree.leaves()[leaf] = rows(total) == 0 ? 0 : (float) (shape.rate() * sum(total) / rows(total) / SCALE);
        }
        return tree;
    }

    /** Makes one feature's histograms for the level that starts at node {@code first}. */
    private void fill(long[] histogram, byte[] codes, int picked, int first, long[] totals) {
        Arrays.fill(histogram, first * Bins.COUNT, 2 * first * Bins.COUNT, 0);
        for (int i = 0; i < picked; i++) {
            histogram[pickedOffsets[i] + codes[pickedRows[i]]] += pickedCells[i];
        }
        for (int parent = (first + 1) / 2; parent < first; parent++) {
            int smaller = smallerChild(parent, totals);
            for (int bin = 0; bin < Bins.COUNT; bin++) {
                histogram[(smaller ^ 1) * Bins.COUNT + bin] =
                        histogram[parent * Bins.COUNT + bin] - histogram[smaller * Bins.COUNT + bin];
            }
        }
    }

    private void split(Tree tree, int node, int[] features, long[] totals) {
        long total = totals[node];
        tree.bins()[node] = Bins.COUNT - 1;
        totals[2 * node] = total;
        int stride = Bins.COUNT / shape.cuts();
        double best = 0;
        for (int f = 0; f < features.length && rows(total) >= 2 * shape.minLeaf(); f++) {
            long[] histogram = histograms[f];
            long left = 0;
            int bin = node * Bins.COUNT;
            for (int cut = (int) (rng.nextLong() & (stride - 1)); cut < Bins.COUNT - 1; cut += stride) {
                for (; bin <= node * Bins.COUNT + cut; bin++) {
                    left += histogram[bin];
                }
                double leftRows = rows(left);
                double rightRows = rows(total - left);
                if (rightRows < shape.minLeaf()) {
                    break;
                }
                // The fall in squared error is contrast^2 / (left rows * right rows * rows).
                double contrast = sum(left) * rightRows - sum(total - left) * leftRows;
                if (contrast * contrast > best * leftRows * rightRows && leftRows >= shape.minLeaf()) {
                    best = contrast * contrast / (leftRows * rightRows) * (1 + 1e-12);
                    tree.features()[node] = features[f];
                    tree.bins()[node] = cut;
                    totals[2 * node] = left;
                }
            }
        }
        totals[2 * node + 1] = total - totals[2 * node];
    }

    /** Moves each row down a level, and picks out those that land in the smaller child. */
    private int descend(Tree tree, int[] rows, int count, long[] totals) {
        byte[][] columns = new byte[tree.features().length][];
        int[] smaller = new int[totals.length];
        for (int node = 1; node < columns.length; node++) {
            columns[node] = table.codes()[tree.features()[node]];
            smaller[smallerChild(node, totals)] = 1;
        }
        int[] bins = tree.bins();
        int picked = 0;
        for (int i = 0; i < count; i++) {
            int child = 2 * nodes[i] + ((bins[nodes[i]] - columns[nodes[i]][rows[i]]) >>> 31);
            nodes[i] = child;
            pickedRows[picked] = rows[i];
            pickedOffsets[picked] = child * Bins.COUNT;
            pickedCells[picked] = cells[i];
            picked += smaller[child];
        }
        return picked;
    }

    private static int smallerChild(int parent, long[] totals) {
        return 2 * parent + (rows(totals[2 * parent]) <= rows(totals[2 * parent + 1]) ? 0 : 1);
    }

    private static int rows(long cell) {
        return (int) (cell & MAX_ROWS);
    }

    private static double sum(long cell) {
        return (double) (cell >> COUNT_BITS);
    }
}
