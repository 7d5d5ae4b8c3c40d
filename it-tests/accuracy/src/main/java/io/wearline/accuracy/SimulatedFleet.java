package io.wearline.accuracy;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.api.Progress;
import io.wearline.api.RulModel;
import io.wearline.api.Settings;
import io.wearline.api.Setup;
import io.wearline.numerics.Rng;
import io.wearline.pipeline.Installed;
import io.wearline.simulator.Scenario;
import io.wearline.simulator.Scenarios;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Lives drawn from a scenario, on which a model is trained or tried. */
record SimulatedFleet(Columns columns, List<Life> lives) {
    static SimulatedFleet of(String scenarioId, int units, long seed) {
        Scenario scenario = Scenarios.require(scenarioId);
        return of(
                scenario.columns(Settings.NONE),
                units,
                seed,
                rng -> scenario.unit("unit", Settings.NONE, rng).life());
    }

    static SimulatedFleet of(Columns columns, int units, long seed, Function<Rng, Life> lives) {
        return new SimulatedFleet(
                columns,
                IntStream.range(0, units)
                        .mapToObj(unit -> lives.apply(Rng.stream(seed, unit)))
                        .toList());
    }

    /** Trains a model, uncalibrated, and returns its trackers. */
    Supplier<RulModel.Run> train(String modelId, Map<String, String> settings) {
        RulModel model = Installed.methods().require(RulModel.class, modelId);
        Setup setup = Setup.of(columns).withSettings(new Settings(settings));
        return model.load(setup, model.train(setup, lives, Progress.SILENT));
    }
}
