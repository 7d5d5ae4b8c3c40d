package io.wearline.health;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.numerics.ConditionScaler;
import io.wearline.numerics.Dense;
import io.wearline.numerics.LearningScaler;
import io.wearline.numerics.SignalScaler;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Turns scaled signals back into their own units, as they would read under reference conditions.
 *
 * @param references for each output: its place among the scaled signals or -1 if dropped, then its level and spread
 */
record Referred(Columns columns, List<String> outputs, double[][] references) implements ScaledRun.Mapping {
    private static final double HARSH_QUANTILE = 0.95;

    /** Later conditions become the reference if they leave less than this share of the margin to a limit. */
    private static final double HARSHER = 0.95;

    static Referred of(Columns columns, List<String> outputs, SignalScaler scaler, List<Observation> rows) {
        List<String> kept = scaler.names(columns);
        double[][] references = new double[outputs.size()][];
        for (int out = 0; out < references.length; out++) {
            int signal = columns.signals().indexOf(outputs.get(out));
            double[] reference = reference(scaler.conditions(), signal, columns.limitsOf(signal), rows);
            references[out] = new double[] {kept.indexOf(outputs.get(out)), reference[0], reference[1]};
        }
        return new Referred(columns, outputs, references);
    }

    static Referred load(Columns columns, List<String> outputs, Data saved) {
        return new Referred(columns, outputs, saved.matrix("references"));
    }

    private static double[] reference(ConditionScaler scaler, int signal, List<Limit> limits, List<Observation> rows) {
        List<double[]> levels = rows.stream()
                .map(row -> scaler.levelAndSpread(signal, row.conditions()))
                .filter(level -> Dense.missing(level) == 0)
                .sorted(Comparator.comparingDouble(level -> level[0]))
                .toList();
        double quantile = limits.size() != 1 ? 0.5 : limits.get(0).upper() ? HARSH_QUANTILE : 1 - HARSH_QUANTILE;
        return levels.isEmpty() ? Dense.absent(2) : levels.get((int) (quantile * levels.size()));
    }

    @Override
    public double[] apply(double[] scaled) {
        return Arrays.stream(references)
                .mapToDouble(reference ->
                        reference[0] < 0 ? Double.NaN : reference[1] + reference[2] * scaled[(int) reference[0]])
                .toArray();
    }

    /** Under the old reference, a signal that new conditions bring nearer to its limit would show too wide a margin. */
    @Override
    public Optional<ScaledRun.Mapping> rebased(LearningScaler.Late late, List<Observation> rows) {
        double[] present = apply(late.offset());
        double[][] moved = references.clone();
        boolean any = false;
        for (int out = 0; out < moved.length; out++) {
            int signal = columns.signals().indexOf(outputs.get(out));
            List<Limit> limits = columns.limitsOf(signal);
            double[] there = reference(late.scaler(), signal, limits, rows);
            if (margin(limits, there[0]) < HARSHER * margin(limits, present[out])) {
                int place = (int) references[out][0];
                moved[out] = new double[] {place, there[0] - there[1] * late.offset()[place], there[1]};
                any = true;
            }
        }
        return any ? Optional.of(new Referred(columns, outputs, moved)) : Optional.empty();
    }

    /** To the nearest limit; NaN without one. */
    private static double margin(List<Limit> limits, double level) {
        return limits.stream().mapToDouble(limit -> limit.margin(level)).min().orElse(Double.NaN);
    }

    @Override
    public Data save() {
        return Data.builder().put("references", references).build();
    }
}
