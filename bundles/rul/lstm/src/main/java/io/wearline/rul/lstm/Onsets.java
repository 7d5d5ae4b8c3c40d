package io.wearline.rul.lstm;

import io.wearline.api.Data;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.numerics.CvaModel;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Ellipsoid;
import io.wearline.numerics.Robust;
import io.wearline.numerics.SignalScaler;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Finds where wear began in a life, by canonical variate analysis (Arunan, Qin, Li and Yuen 2024, III-A). Immutable.
 *
 * <p>A control limit is breached only once wear stands clear of the noise in a single row, long after it began. Labels
 * capped there would teach the network that no unit has much life left. So the breach is traced back: rows are
 * projected on the direction in which the unit went on to wear, and the onset is where Page's (1954) cumulative sum of
 * those projections was last at its lowest.
 */
record Onsets(SignalScaler scaler, CvaModel cva) {
    /** The allowance of the cumulative sum, in standard deviations of the unit's early rows. */
    private static final double ALLOWANCE = 0.5;

    static Onsets fit(SignalScaler scaler, List<Life> lives) {
        return new Onsets(scaler, CvaModel.fit(scaler, lives, CvaModel.Options.DEFAULT));
    }

    /** The age at which wear began, judged from the whole life. Empty if it does not end in a breach. */
    OptionalDouble of(Life life) {
        OptionalDouble breach = cva.changePoint(scaler, life);
        return breach.isEmpty() ? breach : OptionalDouble.of(traceBack(life, breach.getAsDouble()));
    }

    private double traceBack(Life life, double breach) {
        List<Observation> usable = life.rows().stream()
                .filter(row -> Dense.anyPresent(scaler.scale(row)))
                .toList();
        List<double[]> rows = Ellipsoid.carryForward(scaler.scale(usable));
        int before = (int) usable.stream().filter(row -> row.age() < breach).count();
        int early = Math.min(before, (int) Math.ceil(SignalScaler.HEALTHY_SHARE * rows.size()));
        if (early < 2) {
            return breach;
        }
        double[] start = Dense.mean(rows.subList(0, early));
        double[] direction = Dense.minus(Dense.mean(rows.subList(before, rows.size())), start);
        double[] wear = rows.subList(0, before).stream()
                .mapToDouble(row -> Dense.dot(direction, Dense.minus(row, start)))
                .toArray();
        double allowance = ALLOWANCE * Robust.sigma(Arrays.copyOf(wear, early));
        int onset = 0;
        double excess = 0;
        for (int i = 0; i < before; i++) {
            excess = Math.max(0, excess + wear[i] - allowance);
            onset = excess == 0 ? i + 1 : onset;
        }
        return usable.get(onset).age();
    }

    Data save() {
        return Data.builder()
                .put("scaler", scaler.save())
                .put("cva", cva.save())
                .build();
    }

    static Onsets load(Data data) {
        return new Onsets(SignalScaler.load(data.child("scaler")), CvaModel.load(data.child("cva")));
    }
}
