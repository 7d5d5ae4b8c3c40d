package io.wearline.accuracy;

import io.wearline.api.Catalog;
import io.wearline.api.Life;
import io.wearline.pipeline.Installed;
import io.wearline.pipeline.Pipeline;
import io.wearline.pipeline.Recipe;
import io.wearline.pipeline.TrainedModel;
import io.wearline.training.Baseline;
import io.wearline.training.Trace;
import io.wearline.training.Trainer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The models that need no history, given a limit alone, on every unit that reached it. */
public final class AutoLimitsStudy implements Study {
    private static final List<String> MODELS = List.of("auto", "bocd", "mcekf");

    @Override
    public String run(Path data) {
        Catalog catalog = Installed.methods();
        Markdown table =
                new Markdown(Stream.concat(Stream.of("fleet"), MODELS.stream().map(id -> "`" + id + "`"))
                        .toArray(String[]::new));
        RealFleet bearings = new RealFleet(
                RealFleet.FEMTO.name() + ", `rms_h>2`", RealFleet.FEMTO.file(), List.of("rms_h"), List.of("rms_h>2"));
        for (RealFleet fleet :
                List.of(bearings, RealFleet.CELLS, RealFleet.ALLOY, RealFleet.LASERS, RealFleet.MILLING)) {
            List<Life> lives = fleet.lives(data);
            Pipeline baseline = Baseline.train(lives, catalog);
            List<String> cells = new ArrayList<>(List.of(fleet.name()));
            for (String id : MODELS) {
                Pipeline pipeline = new Pipeline(
                        TrainedModel.untrained(Recipe.of(fleet.columns()).withModel(id)), catalog);
                List<Trace> traces = lives.stream()
                        .filter(Life::failed)
                        .map(life -> Trace.whole(life, pipeline, baseline, Trainer.longest(lives)))
                        .toList();
                cells.add(describe(
                        traces.stream()
                                .flatMap(trace -> trace.points().stream())
                                .filter(point -> point.answer().isPresent())
                                .toList(),
                        traces.stream().mapToDouble(Trace::lifetime).sum()));
            }
            table.row(cells.toArray());
        }
        return table.toString();
    }

    private static String describe(List<Trace.Point> answered, double total) {
        double time = share(answered, point -> true);
        return time == 0
                ? "no answer"
                : Stream.of(
                                time / total,
                                share(
                                                answered,
                                                point -> point.truth()
                                                        < point.scored().quantile(0.05))
                                        / time,
                                share(
                                                answered,
                                                point -> point.truth()
                                                        > point.scored().quantile(0.95))
                                        / time)
                        .map(part -> Markdown.fixed(100 * part, 0))
                        .collect(Collectors.joining(" / "));
    }

    private static double share(List<Trace.Point> points, Predicate<Trace.Point> test) {
        return points.stream().filter(test).mapToDouble(Trace.Point::weight).sum();
    }
}
