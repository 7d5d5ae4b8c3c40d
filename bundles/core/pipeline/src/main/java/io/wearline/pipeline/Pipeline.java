package io.wearline.pipeline;

import io.wearline.api.Catalog;
import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Detector;
import io.wearline.api.Forecaster;
import io.wearline.api.HealthIndex;
import io.wearline.api.InputException;
import io.wearline.api.Limit;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Health indices, then a detector, a life model and a forecaster, loaded and ready to follow assets. The command line,
 * the back-test and the live engine all answer through this class. Immutable and thread-safe.
 */
public final class Pipeline {
    /** The detail that is 1 while an asset is outside the range of the training data, else 0. */
    public static final String OUT_OF_RANGE = "out_of_range";

    final TrainedModel trained;
    final Columns input;
    final Columns output;
    final List<Step<HealthIndex.Run>> health = new ArrayList<>();
    final Optional<Step<Detector.Run>> detector;
    final Optional<Step<RulModel.Run>> model;
    final Optional<Step<Forecaster.Run>> forecaster;

    /** Throws {@link InputException} if a method is missing, or its needs or settings are not met. */
    public Pipeline(TrainedModel trained, Catalog catalog) {
        this.trained = trained;
        Wiring wiring = new Wiring(trained.recipe(), catalog);
        input = wiring.input();
        Set<String> names = new LinkedHashSet<>(input.signals());
        Columns columns = input;
        for (HealthIndex index : wiring.health()) {
            String slot = Step.healthSlot(health.size());
            Setup setup = wiring.setup(index, columns);
            health.add(Step.load(slot, index, setup, trained));
            columns = wiring.after(index, setup, trained.learnt().getOrDefault(slot, Data.EMPTY));
            names.addAll(columns.signals());
        }
        Columns last = columns;
        output = last;
        checkLimits(trained.recipe().columns().limits(), names);
        detector =
                wiring.detector().map(method -> Step.load(Step.DETECTOR, method, wiring.setup(method, last), trained));
        model = wiring.model().map(method -> Step.load(Step.MODEL, method, wiring.setup(method, last), trained));
        forecaster = wiring.forecaster()
                .map(method -> Step.load(Step.FORECASTER, method, wiring.setup(method, last), trained));
    }

    public TrainedModel trained() {
        return trained;
    }

    /** The columns of the rows that a follower takes. */
    public Columns input() {
        return input;
    }

    /** The columns after the health indices. */
    public Columns output() {
        return output;
    }

    /** The names of the extra numbers in an assessment. */
    public List<String> details() {
        Set<String> names = new LinkedHashSet<>();
        detector.ifPresent(step -> names.addAll(step.details()));
        model.ifPresent(step -> names.addAll(step.details()));
        if (trained.envelope().isKnown()) {
            names.add(OUT_OF_RANGE);
        }
        return List.copyOf(names);
    }

    /** Starts on a new life. */
    public Follower follow() {
        return new Follower(this);
    }

    private static void checkLimits(List<Limit> limits, Set<String> signals) {
        for (Limit limit : limits) {
            if (!signals.contains(limit.signal())) {
                throw new InputException(
                        "the limit %s names none of the signals. Use one of %s.".formatted(limit, signals));
            }
            for (Limit other : limits) {
                if (limit.upper()
                        && !other.upper()
                        && other.signal().equals(limit.signal())
                        && other.level() >= limit.level()) {
                    throw new InputException(
                            "the limits %s and %s leave no safe value. A limit says when the signal has failed: turn them round."
                                    .formatted(limit, other));
                }
            }
        }
    }
}
