package io.wearline.health;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.HealthIndex;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.Setup;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Ellipsoid;
import io.wearline.numerics.LearningScaler;
import io.wearline.numerics.SignalScaler;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.StatUtils;
import org.osgi.service.component.annotations.Component;

/** The first principal component of the scaled signals, in healthy standard deviations and rising with wear. */
@Component(service = HealthIndex.class)
public final class PcaIndex implements HealthIndex {
    @Override
    public Description description() {
        return new Description(
                "pca",
                "One index: the direction in which the signals move most over a life.",
                Set.of(),
                List.of(LearningScaler.LEARN_ROWS));
    }

    @Override
    public boolean allowsForConditions() {
        return true;
    }

    @Override
    public Data train(Setup setup, List<Life> lives, Progress progress) {
        SignalScaler scaler = Fused.scaler(setup, lives, progress).withEqualWear(lives);
        List<double[]> all = Ellipsoid.carryForward(scaler.scaleWorn(SignalScaler.allRows(lives)));
        List<double[]> healthy = Fused.healthy(scaler, lives);
        double[][] covariance = Dense.covariance(all, all);
        double[] weights = weights(covariance);
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights.length; j++) {
                covariance[i][j] *= weights[i] * weights[j];
            }
        }
        Dense.Eigen eigen = Dense.eigen(covariance);
        Arrays.setAll(weights, s -> weights[s] * eigen.vectors()[0][s]);
        Projection component = Projection.from(healthy, Ellipsoid.fit(all), weights);
        double spread = Math.sqrt(
                StatUtils.variance(healthy.stream().mapToDouble(component::at).toArray()));
        double sign = all.stream().mapToDouble(component::at).sum() < 0 ? -1 : 1;
        progress.note(String.format(
                Locale.ROOT,
                "The first component holds %.0f %% of the weighted variance.",
                100 * eigen.values()[0] / StatUtils.sum(eigen.values())));
        return Fused.learnt(scaler, component.times(sign / (spread > 1e-6 ? spread : 1)), lives, progress);
    }

    /**
     * Scales each signal's variance to the share of it that wear adds to the healthy 1. On plain covariances the one
     * wildest signal would be the component, and on correlations pure noise would count as much as wear.
     */
    private static double[] weights(double[][] covariance) {
        double[] weights = new double[covariance.length];
        for (int s = 0; s < weights.length; s++) {
            double variance = Math.max(1, covariance[s][s]);
            weights[s] = Math.sqrt(Math.max(0.01, 1 - 1 / variance) / variance);
        }
        return weights;
    }

    @Override
    public Columns outputs(Setup setup, Data learnt) {
        return Fused.outputs(setup, learnt);
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        ScaledRun.Mappings mappings = new ScaledRun.Mappings() {
            @Override
            public ScaledRun.Mapping learn(SignalScaler scaler, List<Observation> firstRows) {
                return RunningComponent.start(scaler.scaleHealthy(firstRows));
            }

            @Override
            public ScaledRun.Mapping load(Data saved) {
                return learnt.isEmpty() ? RunningComponent.load(saved) : Projection.load(saved);
            }
        };
        return ScaledRun.trackers(setup, learnt, mappings, 1);
    }
}
