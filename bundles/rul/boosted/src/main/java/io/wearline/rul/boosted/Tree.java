package io.wearline.rul.boosted;

import java.util.Arrays;

/**
 * A complete binary tree in heap order: node n has the children 2n and 2n + 1, and the root is 1. A row goes right if
 * its bin is above the node's. A node that does not split has the last bin, and so sends every row left.
 */
record Tree(int[] features, int[] bins, double[] leaves) {
    /** Adds its value for every row of the table. {@code nodes} is scratch space, one entry a row. */
    void addTo(double[] predictions, Bins table, int[] nodes) {
        byte[][] columns = new byte[leaves.length][];
        Arrays.setAll(columns, node -> table.codes()[features[node]]);
        Arrays.fill(nodes, 1);
        // Level by level, so that the rows' look-ups overlap instead of each waiting for the one before.
        for (int width = 1; width < leaves.length; width *= 2) {
            for (int row = 0; row < nodes.length; row++) {
                int node = nodes[row];
                nodes[row] = 2 * node + ((bins[node] - columns[node][row]) >>> 31);
            }
        }
        for (int row = 0; row < nodes.length; row++) {
            predictions[row] += leaves[nodes[row] - leaves.length];
        }
    }
}
