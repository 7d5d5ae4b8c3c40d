package io.wearline.rul.boosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearline.numerics.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeGrowerTest {
    private static final int ROWS = 300;

    private final Rng rng = new Rng(3);
    private final List<float[]> rows = Stream.generate(
                    () -> new float[] {(float) rng.nextGaussian(), rng.nextInt(5), (float) rng.nextDouble(), 7})
            .limit(ROWS)
            .toList();
    private final double[] targets = rows.stream()
            .mapToDouble(row -> 0.3 * Math.sin(2 * row[0]) + 0.1 * row[1] * row[2] + 0.05 * rng.nextGaussian())
            .toArray();
    private final Bins table = Bins.of(rows);

    private Tree grow(int depth, double[] predictions) {
        return new TreeGrower(table, new TreeGrower.Shape(depth, 10, 1, Bins.COUNT), rng)
                .grow(IntStream.range(0, ROWS).toArray(), ROWS, new int[] {0, 1, 2, 3}, targets, predictions);
    }

    private double mean(int[] part) {
        return Arrays.stream(part).mapToDouble(i -> targets[i]).average().orElseThrow();
    }

    private double squares(int[] part) {
        double mean = mean(part);
        return Arrays.stream(part)
                .mapToDouble(i -> Math.pow(targets[i] - mean, 2))
                .sum();
    }

    /** The definition: try every threshold on the raw values, and recurse. */
    private void growPlainly(int[] part, int depth, double[] fitted) {
        Arrays.stream(part).forEach(i -> fitted[i] = mean(part));
        int[][] best = {};
        double least = squares(part);
        for (int f = 0; f < 4 && depth > 0; f++) {
            for (float edge : table.edges()[f]) {
                int feature = f;
                int[] left = Arrays.stream(part)
                        .filter(i -> rows.get(i)[feature] <= edge)
                        .toArray();
                int[] right = Arrays.stream(part)
                        .filter(i -> rows.get(i)[feature] > edge)
                        .toArray();
                if (Math.min(left.length, right.length) >= 10 && squares(left) + squares(right) < least) {
                    least = squares(left) + squares(right);
                    best = new int[][] {left, right};
                }
            }
        }
        for (int[] side : best) {
            growPlainly(side, depth - 1, fitted);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 6})
    void histogramsFindTheTreeThatExhaustiveSearchDoes(int depth) {
        double[] expected = new double[ROWS];
        growPlainly(IntStream.range(0, ROWS).toArray(), depth, expected);
        double[] fitted = new double[ROWS];
        grow(depth, fitted).addTo(fitted, table, new int[ROWS]);
        assertThat(fitted).containsExactly(expected, within(1e-5));
    }

    @Test
    void theStoredFlatForestAnswersOnRawValuesAsTheTreesDoOnBins() {
        double[] fitted = new double[ROWS];
        List<Tree> trees = new ArrayList<>();
        for (int k = 0; k < 11; k++) {
            trees.add(grow(5, fitted));
            trees.get(k).addTo(fitted, table, new int[ROWS]);
        }
        Forest forest = Forest.load(Forest.of(0, 1, trees, table).save());
        assertThat(rows.stream().mapToDouble(forest::predict).toArray()).containsExactly(fitted, within(1e-6));
    }
}
