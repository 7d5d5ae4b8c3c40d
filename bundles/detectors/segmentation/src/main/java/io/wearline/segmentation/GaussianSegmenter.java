package io.wearline.segmentation;

import java.util.List;
import java.util.function.IntFunction;

/** Gaussian maximum likelihood for polynomials of degree 0, 1 and 2, each with its own variance (Shiri 2024, 5.1.2). */
final class GaussianSegmenter extends StageSegmenter {
    private static final int EXACT_UP_TO = 3000;
    private static final int CELLS = 500;

    GaussianSegmenter() {
        super("dp", "Three polynomial stages with their own Gaussian noise, by dynamic programming.");
    }

    @Override
    int[] changes(History history, int shortest) {
        ThreeWaySearch search = search(history, shortest, GaussianSegmenter::costs);
        return history.rows() <= EXACT_UP_TO ? search.exact() : search.onGrid(CELLS);
    }

    private static List<SegmentCost> costs(Series series) {
        Sums sums = new Sums(series);
        double[] tails = new double[series.size()];
        Polynomial tail = new Polynomial(2, 1);
        for (int i = tails.length - 1; i >= 0; i--) {
            tail.add(series.t()[i], series.y()[i], 1);
            tails[i] = tail.fit(series.floor()).cost();
        }
        return List.of(
                (from, to) -> sums.deviance(from, to, false),
                (from, to) -> sums.deviance(from, to, true),
                (from, to) -> tails[from]);
    }

    @Override
    IntFunction<Fit.Fitter> models(Series series) {
        return stage -> Polynomial.fitter(series, stage);
    }
}
