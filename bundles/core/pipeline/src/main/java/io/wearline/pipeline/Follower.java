package io.wearline.pipeline;

import io.wearline.api.Data;
import io.wearline.api.Detection;
import io.wearline.api.Detector;
import io.wearline.api.Fan;
import io.wearline.api.Forecast;
import io.wearline.api.Forecaster;
import io.wearline.api.HealthIndex;
import io.wearline.api.Observation;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Stage;
import io.wearline.api.Status;
import io.wearline.api.Tracker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Follows one life through a {@link Pipeline}. One thread at a time. Whatever a method throws passes through, and the
 * follower must then be dropped.
 */
public final class Follower {
    /** Rows in a row that must be out of the training range, so that a spike is not flagged. */
    private static final int OUTSIDE_ROWS = 3;

    private final Pipeline pipeline;
    private final Map<String, Tracker> trackers = new LinkedHashMap<>();
    private final List<HealthIndex.Run> health = new ArrayList<>();
    private final Optional<Detector.Run> detector;
    private final Optional<RulModel.Run> model;
    private final Optional<Forecaster.Run> forecaster;
    private final Margins inputMargins;
    private final Margins outputMargins;

    private double age = Double.NEGATIVE_INFINITY;
    private double[] signals = {};
    private boolean blank;
    private int outsideRows;
    private int outsideColumn;
    private Optional<Detection> external = Optional.empty();

    Follower(Pipeline pipeline) {
        this.pipeline = pipeline;
        for (Step<HealthIndex.Run> step : pipeline.health) {
            health.add(start(step, trackers));
        }
        detector = pipeline.detector.map(step -> start(step, trackers));
        model = pipeline.model.map(step -> start(step, trackers));
        forecaster = pipeline.forecaster.map(step -> start(step, trackers));
        inputMargins = new Margins(pipeline.input);
        outputMargins = new Margins(pipeline.output);
    }

    /** Takes the next row, which must be older than the last. Infinite values count as missing. */
    public void update(Observation row) {
        update(row, Optional.empty());
    }

    /** Takes the next row with the view of a detector that runs in another pipeline, which overrides this one's. */
    public void update(Observation raw, Optional<Detection> detected) {
        if (!(raw.age() > age && Double.isFinite(raw.age()))) {
            throw new IllegalArgumentException("ages must rise, but " + raw.age() + " follows " + age);
        }
        age = raw.age();
        external = detected;
        Observation row = new Observation(age, finite(raw.signals()), finite(raw.conditions()), raw.waveforms());
        blank = isBlank(row);
        inputMargins.update(row.signals());
        watchRange(row);
        for (HealthIndex.Run index : health) {
            row = through(index, row);
        }
        signals = row.signals();
        outputMargins.update(signals);
        if (detector.isPresent()) {
            detector.get().update(row);
        }
        if (model.isPresent()) {
            named().ifPresent(model.get()::detected);
            model.get().update(row);
        }
        if (forecaster.isPresent()) {
            forecaster.get().update(row);
        }
    }

    /** Feeds a row to a health index, and returns the row that comes out. */
    public static Observation through(HealthIndex.Run index, Observation row) {
        index.update(row);
        return new Observation(row.age(), finite(index.values()), row.conditions());
    }

    /** The answer after the last row. Asking changes nothing, so rows may go unassessed. */
    public Assessment assess() {
        if (Double.isInfinite(age)) {
            return Assessment.without(0, Status.LEARNING, "");
        }
        if (blank) {
            return Assessment.without(age, Status.STALE, "no signal has a value");
        }
        Optional<RemainingLife> life = remainingLife();
        Optional<Detection> detection = detection(life);
        Optional<Forecast> forecast = forecaster.flatMap(Forecaster.Run::forecast);
        boolean answered = model.isPresent()
                ? life.isPresent()
                : detector.isPresent() ? detection.isPresent() : forecast.isPresent();
        String outside = outsideRange();
        return new Assessment(
                age,
                answered ? Status.OK : Status.LEARNING,
                detection,
                health(life),
                life,
                forecast,
                details(!outside.isEmpty()),
                outside);
    }

    /** The calibrated remaining life alone; empty while learning or when the last row had no value. */
    public Optional<RemainingLife> remainingLife() {
        return blank ? Optional.empty() : remainingLifeEvenIfBlank();
    }

    /** For a follower that sees only some of an asset's signals, which may be missing while others have values. */
    public Optional<RemainingLife> remainingLifeEvenIfBlank() {
        if (Double.isInfinite(age)) {
            return Optional.empty();
        }
        OptionalDouble cap = pipeline.trained.recipe().horizon();
        return model.flatMap(RulModel.Run::remainingLife)
                .map(life -> exhausted()
                        ? RemainingLife.ended(life.horizon())
                        : pipeline.trained.calibration().apply(life))
                .map(life -> life.cutAt(cap.orElse(Double.POSITIVE_INFINITY)));
    }

    /** The stage according to the detector or the model, if either has a view of its own. */
    public Optional<Detection> ownDetection() {
        return named().or(() -> model.flatMap(RulModel.Run::detection));
    }

    /** The last row's values of {@link Pipeline#output}'s signals. */
    public double[] signals() {
        return signals.clone();
    }

    /** The model's forecast of {@link Pipeline#output}'s signals at rising times ahead. */
    public List<Fan> fans(double[] ahead) {
        return model.isEmpty() || Double.isInfinite(age)
                ? List.of()
                : model.get().fans(ahead);
    }

    /** The model's {@link Tracker#diagnostics}, or else the detector's. */
    public Data diagnostics() {
        return model.map(Tracker::diagnostics)
                .filter(data -> !data.isEmpty())
                .or(() -> detector.map(Tracker::diagnostics))
                .orElse(Data.EMPTY);
    }

    public Data save() {
        Data.Builder states = Data.builder();
        trackers.forEach((slot, tracker) -> states.put(slot, tracker.save()));
        Data.Builder state = Data.builder()
                .put("trackers", states.build())
                .put("inputMargins", inputMargins.save())
                .put("outputMargins", outputMargins.save())
                .put("age", age)
                .put("signals", signals)
                .put("blank", blank)
                .put("outsideRows", outsideRows)
                .put("outsideColumn", outsideColumn);
        external.ifPresent(view -> state.put("externalStage", view.stage().code())
                .put("externalOnset", view.onset().stream().toArray()));
        return state.build();
    }

    /** Makes a new follower carry on as the one that saved the state would. Both must be of the same model. */
    public void restore(Data state) {
        trackers.forEach(
                (slot, tracker) -> tracker.restore(state.child("trackers").child(slot)));
        inputMargins.restore(state.child("inputMargins"));
        outputMargins.restore(state.child("outputMargins"));
        age = state.number("age");
        signals = state.numbers("signals");
        blank = state.flag("blank");
        outsideRows = state.integer("outsideRows");
        outsideColumn = state.integer("outsideColumn");
        if (state.has("externalStage")) {
            external = Optional.of(new Detection(
                    Stage.ofCode(state.integer("externalStage")),
                    Arrays.stream(state.numbers("externalOnset")).findFirst()));
        }
    }

    private Optional<Detection> named() {
        return external.or(() -> detector.flatMap(Detector.Run::detection));
    }

    private boolean exhausted() {
        return inputMargins.exhausted() || outputMargins.exhausted();
    }

    private Optional<Detection> detection(Optional<RemainingLife> life) {
        Optional<Detection> view = ownDetection()
                .or(() -> life.map(left -> new Detection(LifeShare.stage(age, left), OptionalDouble.empty())));
        return exhausted()
                ? Optional.of(
                        new Detection(Stage.CRITICAL, view.map(Detection::onset).orElse(OptionalDouble.empty())))
                : view;
    }

    private OptionalDouble health(Optional<RemainingLife> life) {
        OptionalDouble margin = pipeline.output.limits().isEmpty() ? inputMargins.health() : outputMargins.health();
        return margin.isPresent() || life.isEmpty() ? margin : OptionalDouble.of(LifeShare.left(age, life.get()));
    }

    private Map<String, Double> details(boolean outside) {
        Map<String, Double> details = new LinkedHashMap<>();
        model.ifPresent(run -> details.putAll(run.details()));
        detector.ifPresent(run -> details.putAll(run.details()));
        details.forEach((name, value) -> {
            if (!Double.isFinite(value)) {
                throw new IllegalStateException("the method returned " + value + " for " + name);
            }
        });
        if (pipeline.trained.envelope().isKnown()) {
            details.put(Pipeline.OUT_OF_RANGE, outside ? 1.0 : 0.0);
        }
        return details;
    }

    private void watchRange(Observation row) {
        int column = pipeline.trained.envelope().columnOutside(row);
        if (column >= 0) {
            outsideColumn = column;
            outsideRows = Math.min(OUTSIDE_ROWS, outsideRows + 1);
        } else if (!blank) {
            outsideRows = 0;
        }
    }

    private String outsideRange() {
        if (outsideRows < OUTSIDE_ROWS) {
            return pipeline.trained.envelope().outlived(age)
                    ? "the asset is far older than any unit that the model was trained on"
                    : "";
        }
        List<String> names = pipeline.input.signals();
        String name = outsideColumn < names.size()
                ? names.get(outsideColumn)
                : pipeline.input.conditions().get(outsideColumn - names.size());
        return name + " is outside the range that the model was trained on";
    }

    private static <T extends Tracker> T start(Step<T> step, Map<String, Tracker> all) {
        T tracker = step.trackers().get();
        all.put(step.slot(), tracker);
        return tracker;
    }

    private static boolean isBlank(Observation row) {
        for (double value : row.signals()) {
            if (!Double.isNaN(value)) {
                return false;
            }
        }
        for (double[] waveform : row.waveforms()) {
            if (waveform.length > 0) {
                return false;
            }
        }
        return row.signals().length + row.waveforms().length > 0;
    }

    private static double[] finite(double[] values) {
        for (double value : values) {
            if (Double.isInfinite(value)) {
                return Arrays.stream(values)
                        .map(x -> Double.isInfinite(x) ? Double.NaN : x)
                        .toArray();
            }
        }
        return values;
    }
}
