package io.wearline.segmentation;

import io.wearline.numerics.Dense;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Finds the two change points at which three costs add up to the least. Use it once. */
public final class ThreeWaySearch {
    /** How many of the grid's best splits are refined, since the cost has many local minima. */
    private static final int STARTS = 3;

    private record Split(int first, int second, double cost) {}

    private final List<SegmentCost> costs;
    private final int rows;
    private final int shortest;
    private final double[] heads;
    private final double[] tails;
    private final Map<Long, Split> tried = new HashMap<>();

    /** The rows must hold three segments of the shortest length. */
    public ThreeWaySearch(List<SegmentCost> costs, int rows, int shortest) {
        this.costs = costs;
        this.rows = rows;
        this.shortest = shortest;
        heads = Dense.absent(rows);
        tails = Dense.absent(rows);
    }

    /** Tries every split. The outer costs are found once for each row, as dynamic programming has it. */
    public int[] exact() {
        int[] best = {shortest, 2 * shortest};
        double least = Double.POSITIVE_INFINITY;
        for (int first = shortest; first <= rows - 2 * shortest; first++) {
            for (int second = first + shortest; second <= rows - shortest; second++) {
                double cost = total(first, second);
                if (cost < least) {
                    least = cost;
                    best = new int[] {first, second};
                }
            }
        }
        return best;
    }

    /** Tries a grid of about so many cells a side, and narrows in on its best splits. */
    public int[] onGrid(int cells) {
        int stride = Math.max(1, rows / cells);
        TreeSet<Integer> grid = new TreeSet<>();
        for (int row = shortest; row <= rows - shortest; row += stride) {
            grid.add(row);
        }
        // The last stage is often far shorter than the stride.
        for (int back = shortest; back < 2 * stride + shortest; back *= 2) {
            grid.add(rows - back);
        }
        for (int first : grid) {
            for (int second : grid) {
                consider(first, second);
            }
        }
        Comparator<Split> order = Comparator.comparingDouble(Split::cost)
                .thenComparingInt(Split::first)
                .thenComparingInt(Split::second);
        List<Split> starts = tried.values().stream().sorted(order).limit(STARTS).toList();
        Split best =
                starts.stream().map(start -> refine(start, stride)).min(order).orElseThrow();
        return new int[] {best.first(), best.second()};
    }

    private Split refine(Split start, int stride) {
        Split best = start;
        for (int step = stride; step > 1; ) {
            step = (step + 1) / 2;
            Split centre = best;
            for (int k = -2; k <= 2; k++) {
                best = better(best, centre.first(), centre.second() + k * step);
            }
            centre = best;
            for (int k = -2; k <= 2; k++) {
                best = better(best, centre.first() + k * step, centre.second());
            }
        }
        return best;
    }

    private Split better(Split best, int first, int second) {
        return consider(first, second)
                .filter(split -> split.cost() < best.cost())
                .orElse(best);
    }

    private Optional<Split> consider(int first, int second) {
        if (first < shortest || second - first < shortest || rows - second < shortest) {
            return Optional.empty();
        }
        return Optional.of(tried.computeIfAbsent(
                (long) first * rows + second, key -> new Split(first, second, total(first, second))));
    }

    private double total(int first, int second) {
        if (Double.isNaN(heads[first])) {
            heads[first] = costs.get(0).of(0, first);
        }
        if (Double.isNaN(tails[second])) {
            tails[second] = costs.get(2).of(second, rows);
        }
        return heads[first] + costs.get(1).of(first, second) + tails[second];
    }
}
