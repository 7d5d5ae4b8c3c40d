package io.wearline.cli.stages;

import io.wearline.api.Columns;
import io.wearline.api.Description;
import io.wearline.api.Detector;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Settings;
import io.wearline.api.Setup;
import io.wearline.cli.BaseCommand;
import io.wearline.cli.ColumnOptions;
import io.wearline.cli.ReportOption;
import io.wearline.cli.SettingOptions;
import io.wearline.cli.Sheet;
import io.wearline.cli.TableOptions;
import io.wearline.pipeline.Pipeline;
import io.wearline.pipeline.Recipe;
import io.wearline.pipeline.TrainedModel;
import io.wearline.rul.bocd.BocdDetector;
import io.wearline.segmentation.Segmentation;
import io.wearline.segmentation.Segmenter;
import io.wearline.segmentation.Segmenters;
import io.wearline.tables.Table;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "segment",
        description = "Find the change points of each unit, from its whole history.",
        footer =
                "%nSettings: min-length; for pelt also cost, penalty, search and spikes. See docs/methods/segmentation.md.")
public final class SegmentCommand extends BaseCommand {
    @Mixin
    TableOptions input = new TableOptions();

    @Mixin
    ColumnOptions columnOptions = new ColumnOptions();

    @Mixin
    SettingOptions settings = new SettingOptions();

    @Mixin
    ReportOption report = new ReportOption();

    @Option(
            names = "--method",
            paramLabel = "ID",
            description =
                    "For three stages: student-t (the default), ols, irls, lae, dp, hmmr or hlp. For any number of"
                            + " changes: pelt, or a detector such as bocd, cva or smckf.")
    String method = "student-t";

    @Override
    protected void run() throws IOException {
        boolean plotted = report.wanted();
        try (Table table = input.read(this::warn)) {
            Columns columns = columnOptions.of(table);
            Function<Life, Segmentation> segmenter = segmenter(columns);
            SegmentReport page = new SegmentReport(method, input.file(), table.axis());
            try (Sheet sheet = sheet(List.of("unit", "time", "index"))) {
                for (UnitHistory unit : UnitHistory.read(table, columns)) {
                    Segmentation found = segmenter.apply(unit.life());
                    for (int row : found.changes()) {
                        sheet.row(unit.life().unit(), table.axis().format(unit.times()[row]), Integer.toString(row));
                    }
                    if (found.changes().length == 0 && threeStages()) {
                        warn("unit %s has too few rows for three stages, or never varies."
                                .formatted(unit.life().unit()));
                    }
                    if (plotted) {
                        page.add(unit, found, threeStages());
                    }
                }
            }
            report.write(page::page);
        }
    }

    private boolean threeStages() {
        return Segmenters.find(method).filter(Segmenter::findsStages).isPresent();
    }

    private Function<Life, Segmentation> segmenter(Columns columns) {
        Optional<Segmenter> offline = Segmenters.find(method);
        if (offline.isPresent()) {
            Settings chosen = settings.of(offline.get().description());
            if (columns.signals().size() > 1) {
                warn("the signals %s are segmented together. --signals chooses among them."
                        .formatted(columns.signals()));
            }
            return life -> offline.get().segment(life, columns.signals(), chosen);
        }
        Detector detector = catalog().find(Detector.class, method).orElseThrow(this::unknown);
        Settings chosen = settings.of(detector.description());
        Recipe recipe = Recipe.of(columns)
                .withDetector(method)
                .withSettings(chosen.given())
                .withSeed(settings.seed());
        Pipeline pipeline = new Pipeline(TrainedModel.untrained(recipe), catalog());
        Setup setup = Setup.of(columns).withSettings(chosen).withSeed(settings.seed());
        return life -> Segmentation.unfitted(
                life,
                columns.signals(),
                detector instanceof BocdDetector
                        ? BocdDetector.changePoints(setup, life.rows())
                        : Onsets.of(pipeline, life));
    }

    private InputException unknown() {
        String ids = Stream.concat(
                        Segmenters.all().stream().map(Segmenter::description),
                        catalog().all(Detector.class).stream().map(Detector::description))
                .map(Description::id)
                .collect(Collectors.joining(", "));
        return new InputException("there is no method '%s'. Use one of %s.".formatted(method, ids));
    }
}
