package io.wearline.numerics;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Observation;
import io.wearline.api.Setting;
import io.wearline.api.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scales one asset's signals, with a fleet's scaler or by learning from the asset's own first rows.
 *
 * <p>When it learns by itself, it also learns conditions that first appear later. Their rows give NaN until enough have
 * come, and are then joined on at the level that the scaled signals last had. So the change of load makes no step and
 * the wear seen so far is kept; wear during those rows goes unseen.
 */
public final class LearningScaler {
    /** The setting that its users offer. */
    public static final Setting LEARN_ROWS = Setting.integer(
            "learn-rows",
            60,
            10,
            20_000,
            "rows",
            "Without training: how many of the asset's first rows count as healthy.");

    private static final int MAX_LATE_SCALERS = 16;

    /** The weight of a new row in the recent level. */
    private static final double RECENT = 0.05;

    private record Late(ConditionScaler scaler, double[] offset) {}

    private final Columns columns;
    private final int learnRows;
    private final boolean trained;
    private @Nullable SignalScaler first;
    private final List<Late> late = new ArrayList<>();
    private final List<Observation> waiting = new ArrayList<>();
    private List<Observation> justLearnt = List.of();
    private double[] recent = {};

    /** @param fleet the scaler from training, or null to learn from the asset */
    public LearningScaler(Setup setup, @Nullable SignalScaler fleet) {
        columns = setup.columns();
        learnRows = setup.settings().integer(LEARN_ROWS);
        trained = fleet != null;
        first = fleet;
    }

    /** The kept signals, scaled; null until it has learnt, and at the row that completes the learning. */
    public double @Nullable [] update(Observation row) {
        justLearnt = List.of();
        if (first == null) {
            if (waitWith(row)) {
                first = SignalScaler.fromFirstRows(columns, waiting).orElse(null);
                if (first != null) {
                    justLearnt = List.copyOf(waiting);
                    recent = new double[first.size()];
                }
                waiting.clear();
            }
            return null;
        }
        if (trained) {
            return first.scale(row);
        }
        double[] scaled = scaleOrLearn(first, row);
        for (int s = 0; s < scaled.length; s++) {
            recent[s] += Double.isNaN(scaled[s]) ? 0 : RECENT * (scaled[s] - recent[s]);
        }
        return scaled;
    }

    private double[] scaleOrLearn(SignalScaler base, Observation row) {
        if (base.conditions().covers(row.conditions())) {
            return base.scale(row);
        }
        for (Late joined : late) {
            if (joined.scaler().covers(row.conditions())) {
                double[] scaled = Dense.pick(joined.scaler().scale(row), base.kept());
                Arrays.setAll(scaled, s -> scaled[s] + joined.offset()[s]);
                return scaled;
            }
        }
        if (late.size() < MAX_LATE_SCALERS && waitWith(row)) {
            ConditionScaler.fit(waiting, waiting).ifPresent(scaler -> late.add(new Late(scaler, recent.clone())));
            waiting.clear();
        }
        return Dense.absent(base.size());
    }

    /** Keeps a usable row, and says whether there are now enough. */
    private boolean waitWith(Observation row) {
        if (Dense.missing(row.conditions()) == 0 && Dense.anyPresent(row.signals())) {
            waiting.add(new Observation(row.age(), row.signals(), row.conditions()));
        }
        return waiting.size() >= learnRows;
    }

    /** The first rows if the last update completed the learning, else none. */
    public List<Observation> justLearnt() {
        return justLearnt;
    }

    /** Forgets the rows that it has just learnt from, when they prove too few for its user. */
    public void startAgain() {
        first = null;
    }

    /** The fleet's scaler, or that of the first rows. Throws until it has learnt. */
    public SignalScaler base() {
        return Objects.requireNonNull(first, "still learning");
    }

    public Data save() {
        List<Data> joined = late.stream()
                .map(part -> Data.builder()
                        .put("scaler", part.scaler().save())
                        .put("offset", part.offset())
                        .build())
                .toList();
        return Data.builder()
                .put("first", trained || first == null ? Data.EMPTY : first.save())
                .putChildren("late", joined)
                .put("recent", recent)
                .put("signals", waiting.stream().map(Observation::signals).toArray(double[][]::new))
                .put("conditions", waiting.stream().map(Observation::conditions).toArray(double[][]::new))
                .build();
    }

    public void restore(Data state) {
        if (!trained) {
            first = state.child("first").isEmpty() ? null : SignalScaler.load(state.child("first"));
        }
        late.clear();
        for (Data part : state.children("late")) {
            late.add(new Late(ConditionScaler.load(part.child("scaler")), part.numbers("offset")));
        }
        recent = state.numbers("recent");
        double[][] signals = state.matrix("signals");
        double[][] conditions = state.matrix("conditions");
        waiting.clear();
        for (int i = 0; i < signals.length; i++) {
            waiting.add(new Observation(i, signals[i], conditions[i]));
        }
    }
}
