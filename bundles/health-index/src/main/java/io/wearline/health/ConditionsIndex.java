package io.wearline.health;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.HealthIndex;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Need;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.Setup;
import io.wearline.numerics.Dense;
import io.wearline.numerics.LearningScaler;
import io.wearline.numerics.SignalRanking;
import io.wearline.numerics.SignalScaler;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/**
 * Each signal as it would read under one reference condition, in its own unit, so that its limit keeps its meaning. The
 * reference is the median healthy level; for a signal with a limit on one side it is the level of the conditions that
 * bring the signal nearest to that limit, since the asset must survive those too.
 */
@Component(service = HealthIndex.class)
public final class ConditionsIndex implements HealthIndex {
    private static final double HARSH_QUANTILE = 0.95;

    @Override
    public Description description() {
        return new Description(
                "conditions",
                "Each signal with the effect of the operating conditions taken out.",
                Set.of(Need.CONDITIONS),
                List.of(LearningScaler.LEARN_ROWS));
    }

    @Override
    public Data train(Setup setup, List<Life> lives, Progress progress) {
        Columns columns = setup.columns();
        SignalScaler scaler = SignalScaler.fit(columns, lives, progress).withEqualWear(lives);
        progress.note(SignalRanking.describe(SignalRanking.of(columns, scaler, lives)));
        List<String> kept = scaler.names(columns);
        return ScaledRun.learnt(scaler, refer(columns, kept, scaler, SignalScaler.allRows(lives)))
                .putTexts("signals", kept)
                .build();
    }

    @Override
    public Columns outputs(Setup setup, Data learnt) {
        return Outputs.keeping(
                setup.columns(), learnt.isEmpty() ? setup.columns().signals() : learnt.texts("signals"));
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        List<String> outputs = outputs(setup, learnt).signals();
        ScaledRun.Mappings mappings = new ScaledRun.Mappings() {
            @Override
            public ScaledRun.Mapping learn(SignalScaler scaler, List<Observation> firstRows) {
                return refer(setup.columns(), outputs, scaler, firstRows);
            }

            @Override
            public ScaledRun.Mapping load(Data saved) {
                return new Referred(saved.matrix("references"));
            }
        };
        return ScaledRun.trackers(setup, learnt, mappings, outputs.size());
    }

    private static Referred refer(Columns columns, List<String> outputs, SignalScaler scaler, List<Observation> rows) {
        List<String> kept = scaler.names(columns);
        double[][] references = new double[outputs.size()][];
        for (int out = 0; out < references.length; out++) {
            int signal = columns.signals().indexOf(outputs.get(out));
            List<double[]> levels = rows.stream()
                    .map(row -> scaler.conditions().levelAndSpread(signal, row.conditions()))
                    .filter(level -> Dense.missing(level) == 0)
                    .sorted(Comparator.comparingDouble(level -> level[0]))
                    .toList();
            List<Limit> limits = columns.limitsOf(signal);
            double quantile = limits.size() != 1 ? 0.5 : limits.get(0).upper() ? HARSH_QUANTILE : 1 - HARSH_QUANTILE;
            double[] reference = levels.isEmpty() ? Dense.absent(2) : levels.get((int) (quantile * levels.size()));
            references[out] = new double[] {kept.indexOf(outputs.get(out)), reference[0], reference[1]};
        }
        return new Referred(references);
    }

    /** For each output: its place among the scaled signals or -1 if dropped, then the reference level and spread. */
    private record Referred(double[][] references) implements ScaledRun.Mapping {
        @Override
        public double[] apply(double[] scaled) {
            return Arrays.stream(references)
                    .mapToDouble(reference ->
                            reference[0] < 0 ? Double.NaN : reference[1] + reference[2] * scaled[(int) reference[0]])
                    .toArray();
        }

        @Override
        public Data save() {
            return Data.builder().put("references", references).build();
        }
    }
}
