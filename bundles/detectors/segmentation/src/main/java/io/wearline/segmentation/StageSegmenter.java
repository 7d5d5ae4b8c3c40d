package io.wearline.segmentation;

import io.wearline.api.Description;
import io.wearline.api.Life;
import io.wearline.api.Setting;
import io.wearline.api.Settings;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A method that always cuts a history into three stages. */
abstract class StageSegmenter implements Segmenter {
    private static final Setting SHORTEST = Setting.derivedInteger(
            "min-length", 3, MOST_ROWS, "rows", "The shortest stage. Unless set, 1 % of the rows and at least 5.");

    private final Description description;

    StageSegmenter(String id, String summary) {
        description = new Description(id, summary, Set.of(), List.of(SHORTEST));
    }

    /** The two changes of a history that is long enough and has a signal that moves. */
    abstract int[] changes(History history, int shortest);

    /** The model of each stage. */
    abstract IntFunction<Fit.Fitter> models(Series series);

    @Override
    public Description description() {
        return description;
    }

    @Override
    public boolean findsStages() {
        return true;
    }

    @Override
    public Segmentation segment(Life life, List<String> signals, Settings settings) {
        History history = new History(life, signals);
        int shortest = (int) settings.optional(SHORTEST).orElse(Math.max(5, history.rows() / 100));
        boolean possible = history.rows() >= 3 * shortest && !history.moving().isEmpty();
        return history.result(possible ? changes(history, shortest) : new int[0], this::models);
    }

    /** A search over the signals' summed costs, given each signal's three costs over its readings. */
    static ThreeWaySearch search(History history, int shortest, Function<Series, List<SegmentCost>> stages) {
        List<List<SegmentCost>> bySignal = history.moving().stream()
                .map(series -> stages.apply(series).stream().map(series::byRow).toList())
                .toList();
        List<SegmentCost> costs = IntStream.range(0, 3)
                .mapToObj(stage -> SegmentCost.sum(
                        bySignal.stream().map(own -> own.get(stage)).toList()))
                .toList();
        return new ThreeWaySearch(costs, history.rows(), shortest);
    }
}
