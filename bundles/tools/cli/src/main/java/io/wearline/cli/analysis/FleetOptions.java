package io.wearline.cli.analysis;

import io.wearline.api.Catalog;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Progress;
import io.wearline.pipeline.Recipe;
import io.wearline.pipeline.Wiring;
import io.wearline.tables.Table;
import io.wearline.training.Baseline;
import io.wearline.training.Trainer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** What training and back-testing share. */
final class FleetOptions {
    @Option(
            names = "--censored",
            split = ",",
            paramLabel = "UNIT",
            description = "Units that had not failed by their last row.")
    List<String> censored = new ArrayList<>();

    @Option(
            names = "--calibration",
            negatable = true,
            description = "Correct the intervals on held-out units. Default: yes, except for the baseline.")
    Optional<Boolean> calibration = Optional.empty();

    Trainer trainer(Recipe recipe, Catalog catalog) {
        return new Trainer(catalog, calibration.orElse(!recipe.model().equals(Optional.of(Baseline.ID))));
    }

    /** The table's units, each cut at its failure or marked as censored. */
    List<Life> lives(Table table, Recipe recipe, Catalog catalog, Progress progress) {
        for (String unit : censored) {
            if (!table.units().contains(unit)) {
                throw new InputException(
                        "--censored names '%s', which is no unit of the table. Its units begin with %s."
                                .formatted(
                                        unit, table.units().stream().limit(10).toList()));
            }
        }
        List<Life> whole = table.lives(new Wiring(recipe, catalog).input());
        List<Life> marked = new Trainer(catalog, false).mark(recipe, whole);
        List<Life> lives = IntStream.range(0, whole.size())
                .mapToObj(i -> verdict(whole.get(i), marked.get(i), table.isLogged()))
                .toList();
        if (recipe.forecaster().isEmpty()) {
            long failed = lives.stream().filter(Life::failed).count();
            progress.note("Units: %d failed, %d censored.".formatted(failed, lives.size() - failed));
        }
        return lives;
    }

    /** The user's word comes first, then a limit that was reached, then the maintenance log. */
    private Life verdict(Life whole, Life byLimits, boolean logged) {
        if (censored.contains(whole.unit())) {
            return new Life(whole.unit(), whole.rows(), false);
        }
        return logged && !byLimits.failed() ? whole : byLimits;
    }
}
