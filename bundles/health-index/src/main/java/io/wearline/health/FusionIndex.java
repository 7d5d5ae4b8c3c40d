package io.wearline.health;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.HealthIndex;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Need;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.Setup;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Ellipsoid;
import io.wearline.numerics.SignalScaler;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/**
 * The blend of the scaled signals that best tells the ends of failed lives from healthy rows: Fisher's discriminant,
 * {@code inv(S_healthy + S_failed) (mean_failed - mean_healthy)}. It favours signals that are quiet when healthy and
 * that end at the same level in every unit. It is 0 when healthy and 1 at the median failure.
 */
@Component(service = HealthIndex.class)
public final class FusionIndex implements HealthIndex {
    private static final double FINAL_SHARE = 0.03;

    @Override
    public Description description() {
        return new Description(
                "fusion",
                "One index, learnt from failures: 0 when healthy and 1 where units fail.",
                Set.of(Need.FLEET),
                List.of());
    }

    @Override
    public boolean allowsForConditions() {
        return true;
    }

    @Override
    public Data train(Setup setup, List<Life> lives, Progress progress) {
        SignalScaler scaler = Fused.scaler(setup, lives, progress).withEqualWear(lives);
        Ellipsoid cloud = Ellipsoid.fit(scaler.scaleWorn(SignalScaler.allRows(lives)));
        List<double[]> healthy = Fused.healthy(scaler, lives);
        List<double[]> ends = new ArrayList<>();
        int failures = 0;
        for (Life life : lives) {
            List<double[]> rows = life.failed() ? scaler.scaleWorn(life.rows()) : List.of();
            ends.addAll(rows.subList((int) ((1 - FINAL_SHARE) * rows.size()), rows.size()));
            failures += rows.isEmpty() ? 0 : 1;
        }
        if (failures == 0) {
            throw new InputException(
                    "the health index 'fusion' learns from failures, but no unit failed. Use 'pca' or 'mahalanobis'.");
        }
        Projection blend = Projection.from(
                healthy,
                cloud,
                discriminant(
                        healthy.stream().map(cloud::deviation).toList(),
                        ends.stream().map(cloud::deviation).toList(),
                        failures));
        double level = Fused.failureLevel(scaler, blend, lives);
        if (!(level > 0)) {
            throw new InputException("the health index 'fusion' finds nothing in "
                    + setup.columns().signals()
                    + " that sets failed units apart from healthy ones. Name other signals.");
        }
        return Fused.learnt(scaler, blend.times(1 / level), lives, progress);
    }

    private static double[] discriminant(List<double[]> healthy, List<double[]> ends, int failures) {
        int signals = ends.get(0).length;
        double[][] scatter =
                Ellipsoid.shrink(Dense.covariance(healthy, healthy), Ellipsoid.shrinkage(signals, healthy.size()));
        double[][] failed = Dense.covariance(ends, ends);
        // Each failure is one independent look at how the signals end, so with few their correlations count for little.
        double trust = 1 - Ellipsoid.shrinkage(signals, failures);
        for (int i = 0; i < signals; i++) {
            for (int j = 0; j < signals; j++) {
                scatter[i][j] += (i == j ? 1 : trust) * failed[i][j];
            }
        }
        return Dense.solve(scatter, Dense.minus(Dense.mean(ends), Dense.mean(healthy)), signals);
    }

    @Override
    public Columns outputs(Setup setup, Data learnt) {
        return Fused.outputs(setup, learnt);
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        if (learnt.isEmpty()) {
            throw new InputException(
                    "the health index 'fusion' must be trained first. Make a model file with 'wearline train', or use 'pca'.");
        }
        ScaledRun.Mappings mappings = new ScaledRun.Mappings() {
            @Override
            public ScaledRun.Mapping learn(SignalScaler scaler, List<Observation> firstRows) {
                throw new IllegalStateException("fusion learns only in training");
            }

            @Override
            public ScaledRun.Mapping load(Data saved) {
                return Projection.load(saved);
            }
        };
        return ScaledRun.trackers(setup, learnt, mappings, 1);
    }
}
