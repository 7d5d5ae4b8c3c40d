package io.wearline.cli.analysis;

import io.wearline.api.InputException;
import io.wearline.api.RemainingLife;
import io.wearline.cli.BaseCommand;
import io.wearline.cli.ReportOption;
import io.wearline.cli.Sheet;
import io.wearline.pipeline.Assessment;
import io.wearline.pipeline.Costs;
import io.wearline.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "predict", description = "Estimate remaining life at every row of a table, using no later row.")
public final class PredictCommand extends BaseCommand {
    private static final List<String> COLUMNS =
            List.of("unit", "time", "status", "stage", "health", "onset", "rul_p05", "rul_p50", "rul_p95", "rul_mean");

    @Mixin
    RecipeOptions input = new RecipeOptions();

    @Mixin
    LifeOptions life = new LifeOptions();

    @Mixin
    CostOptions costs = new CostOptions();

    @Mixin
    ReportOption report = new ReportOption();

    @Option(
            names = "--model",
            paramLabel = "ID|M.wlm",
            description = "A model that needs no history, or a model file. Default: auto.")
    String model = LifeOptions.DEFAULT_MODEL;

    @Option(names = "--last", description = "Give only each unit's last row.")
    boolean last;

    @Option(
            names = "--outage",
            paramLabel = "N",
            description = "Add the chance of failing within this long, in the unit of remaining life.")
    Optional<Double> outage = Optional.empty();

    private final Set<String> flagged = new HashSet<>();

    @Override
    protected void run() throws IOException {
        boolean plotted = report.wanted();
        if (outage.filter(time -> !(time >= 0)).isPresent()
                || life.cap.filter(cap -> !(cap > 0)).isPresent()) {
            throw new InputException("--outage and --rul-cap are lengths of time. Give a number above 0.");
        }
        Optional<Costs> prices = costs.given() ? Optional.of(costs.costs()) : Optional.empty();
        try (Replay opened = input.replay(model, (recipe, id) -> life.applyTo(recipe.withModel(id)), this::warn)) {
            Replay replay = life.detector
                    .map(id -> opened.withModel(opened.model().withDetector(id)))
                    .orElse(opened);
            if (replay.model().recipe().model().isEmpty()) {
                throw new InputException(
                        model + " holds no life model. Use it with 'wearline detect' or 'wearline forecast'.");
            }
            Pipeline pipeline = new Pipeline(replay.model(), catalog());
            List<String> details = pipeline.details();
            List<String> header = new ArrayList<>(COLUMNS);
            outage.ifPresent(time -> header.add("failure_probability"));
            prices.ifPresent(given -> header.add("replace_in"));
            header.addAll(details);
            PredictReport plots = new PredictReport(replay, pipeline, life.cap.orElse(Double.POSITIVE_INFINITY));
            List<Replay.Position> ends;
            try (Sheet sheet = sheet(header)) {
                Consumer<Replay.Position> print =
                        position -> print(position, replay.ageScale(), prices, details, sheet);
                ends = replay.through(pipeline, position -> {
                    if (!last) {
                        print.accept(position);
                    }
                    if (plotted) {
                        plots.see(position);
                    }
                });
                if (last) {
                    ends.forEach(print);
                }
            }
            report.write(() -> plots.page(
                    "Remaining life: %s, by %s"
                            .formatted(
                                    input.table.file().getFileName(),
                                    Path.of(model).getFileName()),
                    ends));
        }
    }

    private void print(
            Replay.Position position, double scale, Optional<Costs> prices, List<String> details, Sheet sheet) {
        Assessment assessment = position.follower.assess();
        Optional<RemainingLife> left =
                assessment.life().map(whole -> whole.cutAt(scale * life.cap.orElse(Double.POSITIVE_INFINITY)));
        Function<ToDoubleFunction<RemainingLife>, String> cell = value ->
                left.map(known -> sheet.number(value.applyAsDouble(known))).orElse("");
        List<String> cells = position.cells();
        Collections.addAll(
                cells,
                assessment.status().label(),
                Replay.stage(assessment),
                sheet.number(assessment.health()),
                position.onset(assessment));
        for (double level : new double[] {0.05, 0.5, 0.95}) {
            cells.add(cell.apply(known -> known.quantile(level) / scale));
        }
        cells.add(cell.apply(known -> known.mean() / scale));
        outage.ifPresent(time -> cells.add(cell.apply(known -> known.probabilityBy(time * scale))));
        prices.ifPresent(given -> cells.add(cell.apply(known -> given.replaceIn(known, assessment.age()) / scale)));
        details.forEach(name -> cells.add(sheet.number(assessment.details().getOrDefault(name, Double.NaN))));
        sheet.row(cells);
        if (assessment.details().getOrDefault(Pipeline.OUT_OF_RANGE, 0.0) > 0 && flagged.add(position.unit)) {
            warn("unit %s at %s: %s, so treat its answers with care."
                    .formatted(position.unit, cells.get(1), assessment.message()));
        }
    }
}
