package io.wearline.compatibility;

import io.wearline.api.Catalog;
import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Detector;
import io.wearline.api.Forecast;
import io.wearline.api.Forecaster;
import io.wearline.api.HealthIndex;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Method;
import io.wearline.api.Need;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.RulModel;
import io.wearline.numerics.Rng;
import io.wearline.pipeline.Assessment;
import io.wearline.pipeline.Follower;
import io.wearline.pipeline.ModelFile;
import io.wearline.pipeline.Pipeline;
import io.wearline.pipeline.Recipe;
import io.wearline.pipeline.TrainedModel;
import io.wearline.training.Baseline;
import io.wearline.training.Trainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For each method, a model file, and beside it a tracker's state in mid-life with the rows that followed and the answer
 * after them.
 */
final class StoredModels {
    private static final int UNITS = 6;
    private static final int LATER_ROWS = 5;

    private StoredModels() {}

    static void write(Path folder, Catalog catalog) throws IOException {
        Map<String, Recipe> recipes = new TreeMap<>();
        catalog.all(RulModel.class)
                .forEach(method ->
                        recipes.put("model-" + id(method), recipe(method).withModel(id(method))));
        catalog.all(Detector.class)
                .forEach(method ->
                        recipes.put("detector-" + id(method), recipe(method).withDetector(id(method))));
        catalog.all(Forecaster.class)
                .forEach(method ->
                        recipes.put("forecaster-" + id(method), recipe(method).withForecaster(id(method))));
        catalog.all(HealthIndex.class)
                .forEach(method ->
                        recipes.put("health-" + id(method), recipe(method).withHealth(List.of(id(method)))));
        for (Map.Entry<String, Recipe> entry : recipes.entrySet()) {
            Recipe recipe = entry.getValue();
            List<Life> lives = IntStream.range(0, UNITS)
                    .mapToObj(unit -> life(recipe.columns(), unit))
                    .toList();
            TrainedModel model = new Trainer(catalog, recipe.model().equals(Optional.of(Baseline.ID)))
                    .train(recipe, lives, Progress.SILENT);
            List<Observation> rows = life(recipe.columns(), UNITS).rows();
            int cut = rows.size() * 5 / 6;
            Follower follower = new Pipeline(model, catalog).follow();
            rows.subList(0, cut).forEach(follower::update);
            Data.Builder state = Data.builder().put("state", follower.save());
            List<Observation> later = rows.subList(cut, cut + LATER_ROWS);
            later.forEach(follower::update);
            state.putChildren(
                    "rows",
                    later.stream()
                            .map(row -> Data.builder()
                                    .put("age", row.age())
                                    .put("signals", row.signals())
                                    .put("conditions", row.conditions())
                                    .put("waveforms", row.waveforms())
                                    .build())
                            .toList());
            ModelFile.write(model, folder.resolve(entry.getKey() + ModelFile.EXTENSION));
            Files.write(
                    stateFile(folder.resolve(entry.getKey() + ModelFile.EXTENSION)),
                    state.put("answer", answer(follower)).build().toBytes());
        }
    }

    static Path stateFile(Path model) {
        return Path.of(model.toString().replaceFirst("\\.wlm$", ".state"));
    }

    /** The answer of today's code, from a stored model and state and the rows that followed. */
    static double[] resume(Path model, Data stored, Catalog catalog) {
        Follower follower = new Pipeline(ModelFile.read(model), catalog).follow();
        follower.restore(stored.child("state"));
        stored.children("rows")
                .forEach(row -> follower.update(new Observation(
                        row.number("age"),
                        row.numbers("signals"),
                        row.numbers("conditions"),
                        row.matrix("waveforms"))));
        return answer(follower);
    }

    private static double[] answer(Follower follower) {
        Assessment last = follower.assess();
        return Stream.of(
                        Arrays.stream(follower.signals()),
                        last.life().stream()
                                .flatMapToDouble(
                                        life -> DoubleStream.of(life.mean(), life.quantile(0.05), life.quantile(0.5))),
                        last.detection().stream()
                                .mapToDouble(view -> view.stage().code()),
                        last.forecast().stream().mapToDouble(Forecast::next))
                .flatMapToDouble(values -> values)
                .toArray();
    }

    private static String id(Method<?> method) {
        return method.description().id();
    }

    private static Recipe recipe(Method<?> method) {
        Set<Need> needs = method.description().needs();
        return Recipe.of(new Columns(
                needs.contains(Need.ONE_SIGNAL) ? List.of("a") : List.of("a", "b"),
                needs.contains(Need.CONDITIONS) ? List.of("load") : List.of(),
                needs.contains(Need.WAVEFORMS) ? List.of("shake") : List.of(),
                List.of(Limit.parse("a>4"))));
    }

    private static Life life(Columns columns, int unit) {
        Rng rng = Rng.stream(1, unit);
        int length = 110 + rng.nextInt(30);
        return new Life(
                "u" + unit,
                IntStream.rangeClosed(0, length)
                        .mapToObj(age -> {
                            double wear = 3.1 * Math.pow(Math.max(0, 2.5 * age / length - 1.5), 1.5);
                            double[] signals = {
                                1 + wear + 0.05 * rng.nextGaussian(), 20 - wear + 0.2 * rng.nextGaussian()
                            };
                            double[][] waveforms = columns.waveforms().stream()
                                    .map(name -> DoubleStream.generate(() -> (1 + wear) * rng.nextGaussian())
                                            .limit(64)
                                            .toArray())
                                    .toArray(double[][]::new);
                            return new Observation(
                                    age,
                                    Arrays.copyOf(signals, columns.signals().size()),
                                    Arrays.copyOf(
                                            new double[] {age % 2},
                                            columns.conditions().size()),
                                    waveforms);
                        })
                        .toList(),
                true);
    }
}
