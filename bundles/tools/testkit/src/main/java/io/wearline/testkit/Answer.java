package io.wearline.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wearline.api.Detection;
import io.wearline.api.Detector;
import io.wearline.api.Forecaster;
import io.wearline.api.HealthIndex;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Tracker;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Whatever a tracker of any kind says after a row, in a form that can be compared. */
record Answer(boolean given, List<?> values, Optional<Detection> detection, Map<String, Double> details) {
    Answer {
        details = Map.copyOf(details);
        details.forEach((name, value) -> assertTrue(Double.isFinite(value), name + " is " + value));
    }

    static Answer of(Tracker tracker) {
        if (tracker instanceof RulModel.Run run) {
            Optional<RemainingLife> life = run.remainingLife();
            return new Answer(life.isPresent(), life.stream().toList(), run.detection(), run.details());
        }
        if (tracker instanceof Detector.Run run) {
            return new Answer(run.detection().isPresent(), List.of(), run.detection(), run.details());
        }
        if (tracker instanceof Forecaster.Run run) {
            return new Answer(
                    run.forecast().isPresent(), run.forecast().stream().toList(), Optional.empty(), Map.of());
        }
        double[] values = ((HealthIndex.Run) tracker).values();
        return new Answer(
                Arrays.stream(values).anyMatch(Double::isFinite),
                Arrays.stream(values).boxed().toList(),
                Optional.empty(),
                Map.of());
    }

    double onset() {
        return detection.map(Detection::onset).orElse(OptionalDouble.empty()).orElse(Double.NEGATIVE_INFINITY);
    }
}
