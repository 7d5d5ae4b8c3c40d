package io.wearline.segmentation;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Piecewise regression on {@link StageCurves} (Shiri 2024, sections 5.1.2 and 5.1.3). */
final class CurveSegmenter extends StageSegmenter {
    private static final int EXACT_UP_TO = 80;
    private static final int CELLS = 16;

    private final Loss loss;

    CurveSegmenter(String id, String by, Loss loss) {
        super(id, "Constant, linear and exponential stages, by " + by + ".");
        this.loss = loss;
    }

    @Override
    int[] changes(History history, int shortest) {
        ThreeWaySearch search = search(
                history,
                shortest,
                series -> IntStream.range(0, 3)
                        .mapToObj(models(series))
                        .<SegmentCost>map(
                                model -> (from, to) -> model.fit(from, to).cost())
                        .toList());
        return history.rows() <= EXACT_UP_TO ? search.exact() : search.onGrid(CELLS);
    }

    @Override
    IntFunction<Fit.Fitter> models(Series series) {
        return new StageCurves(series, loss)::stage;
    }
}
