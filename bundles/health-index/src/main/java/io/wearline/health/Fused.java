package io.wearline.health;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Progress;
import io.wearline.api.Setup;
import io.wearline.numerics.Robust;
import io.wearline.numerics.SignalRanking;
import io.wearline.numerics.SignalScaler;
import java.util.List;
import java.util.Locale;

/** What the indices that fuse many signals into one have in common. */
final class Fused {
    private static final String NAME = "index";

    private Fused() {}

    /** The fleet's scaler, with the ranking of its signals reported. */
    static SignalScaler scaler(Setup setup, List<Life> lives, Progress progress) {
        SignalScaler scaler = SignalScaler.fit(setup.columns(), lives, progress).withLimited(setup.columns(), progress);
        progress.note(SignalRanking.describe(SignalRanking.of(setup.columns(), scaler, lives)));
        return scaler;
    }

    /** The scaled early rows of the lives. */
    static List<double[]> healthy(SignalScaler scaler, List<Life> lives) {
        List<double[]> early = scaler.scaleHealthy(SignalScaler.early(lives));
        return early.isEmpty() ? scaler.scale(SignalScaler.allRows(lives)) : early;
    }

    /** The median of the index at failure; NaN if no unit failed. */
    static double failureLevel(SignalScaler scaler, ScaledRun.Mapping mapping, List<Life> lives) {
        return Robust.median(lives.stream()
                .filter(Life::failed)
                .mapToDouble(life -> SignalRanking.finalLevel(scaler.scale(life.rows()).stream()
                        .mapToDouble(row -> mapping.apply(row)[0])
                        .toArray()))
                .toArray());
    }

    /** What training stores. The level at failure becomes a limit for models that need one, if it stands clear of the healthy rows. */
    static Data learnt(SignalScaler scaler, ScaledRun.Mapping mapping, List<Life> lives, Progress progress) {
        Data.Builder learnt = ScaledRun.learnt(scaler, mapping);
        double level = failureLevel(scaler, mapping, lives);
        double[] healthy = healthy(scaler, lives).stream()
                .mapToDouble(row -> mapping.apply(row)[0])
                .toArray();
        if (level > Robust.quantile(healthy, 0.95)) {
            learnt.put("limit", level);
            progress.note(String.format(
                    Locale.ROOT,
                    "The median unit failed at index %.4g, which a model that needs a limit aims at unless you give one.",
                    level));
        } else {
            progress.note(
                    "The training lives show no level at which the index means failure. Give a limit on 'index' if the model needs one.");
        }
        return learnt.build();
    }

    static Columns outputs(Setup setup, Data learnt) {
        return Outputs.of(
                setup.columns(),
                List.of(NAME),
                learnt.has("limit") ? List.of(new Limit(NAME, true, learnt.number("limit"))) : List.of());
    }
}
