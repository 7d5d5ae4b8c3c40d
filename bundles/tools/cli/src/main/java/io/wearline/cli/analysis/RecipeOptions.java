package io.wearline.cli.analysis;

import io.wearline.api.InputException;
import io.wearline.cli.ColumnOptions;
import io.wearline.cli.SettingOptions;
import io.wearline.cli.TableOptions;
import io.wearline.pipeline.Durations;
import io.wearline.pipeline.ModelFile;
import io.wearline.pipeline.Recipe;
import io.wearline.pipeline.TrainedModel;
import io.wearline.tables.Table;
import io.wearline.tables.TimeAxis;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The table and the pipeline around a method: what every command that follows units shares. */
final class RecipeOptions {
    @Mixin
    TableOptions table = new TableOptions();

    @Mixin
    ColumnOptions columns = new ColumnOptions();

    @Mixin
    SettingOptions settings = new SettingOptions();

    @Option(
            names = "--health",
            split = ",",
            paramLabel = "ID",
            description = "Health indices to apply first, in order.")
    List<String> health = new ArrayList<>();

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description =
                    "What a numeric time column counts: ms, s, min, h or d. A model file needs it to follow timestamps.")
    Optional<Duration> timeUnit = Optional.empty();

    /** A recipe for the table with no detector, model or forecaster yet. */
    Recipe recipe(Table read) {
        Recipe recipe = Recipe.of(columns.of(read, !health.isEmpty()))
                .withHealth(health)
                .withSettings(settings.given())
                .withSeed(settings.seed());
        return unitOf(read).map(recipe::withTimeUnit).orElse(recipe);
    }

    /** Opens the table with a model file, or with the untrained method that {@code byId} adds to the recipe. */
    Replay replay(String method, BiFunction<Recipe, String, Recipe> byId, Consumer<String> warn) {
        if (!ModelFile.isFileName(method)) {
            Table read = table.read(warn);
            return new Replay(read, TrainedModel.untrained(byId.apply(recipe(read), method)), 1);
        }
        TrainedModel model = ModelFile.read(Path.of(method));
        Recipe recipe = model.recipe();
        if (!recipe.settings().entrySet().containsAll(settings.given().entrySet())
                || !(health.isEmpty() || health.equals(recipe.health()))) {
            throw new InputException(
                    method
                            + " remembers its settings and health indices. Leave --set and --health out, or train it again with them.");
        }
        Table read = table.read(model.provenance(), warn);
        columns.check(recipe.columns(), read, method);
        return new Replay(
                read,
                model.withRecipe(recipe.withSeed(settings.givenSeed().orElse(recipe.seed()))),
                ageScale(read, recipe, method, warn));
    }

    /** A model's ages for each of the table's. */
    private double ageScale(Table read, Recipe recipe, String file, Consumer<String> warn) {
        Optional<Duration> own = unitOf(read);
        if (own.isPresent() && recipe.timeUnit().isPresent()) {
            return (double) own.get().toMillis() / recipe.timeUnit().get().toMillis();
        }
        if (read.axis() == TimeAxis.TIMESTAMPS) {
            throw new InputException(
                    "%s has timestamps, but %s was trained on times of no stated unit. Train it again with --time-unit."
                            .formatted(table.file(), file));
        }
        recipe.timeUnit()
                .ifPresent(unit -> warn.accept(
                        "the time column is taken to count units of %s, as in training. --time-unit says otherwise."
                                .formatted(Durations.format(unit))));
        return 1;
    }

    private Optional<Duration> unitOf(Table read) {
        return read.axis() == TimeAxis.TIMESTAMPS ? Optional.of(Duration.ofHours(1)) : timeUnit;
    }
}
