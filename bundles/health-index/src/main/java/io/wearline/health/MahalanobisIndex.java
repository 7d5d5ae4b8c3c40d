package io.wearline.health;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.HealthIndex;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.Setup;
import io.wearline.numerics.Ellipsoid;
import io.wearline.numerics.LearningScaler;
import io.wearline.numerics.SignalScaler;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** The Mahalanobis distance of the scaled signals from their healthy cloud. */
@Component(service = HealthIndex.class)
public final class MahalanobisIndex implements HealthIndex {
    private static final ScaledRun.Mappings MAPPINGS = new ScaledRun.Mappings() {
        @Override
        public ScaledRun.Mapping learn(SignalScaler scaler, List<Observation> firstRows) {
            return new Distance(Ellipsoid.fit(scaler.scaleHealthy(firstRows)));
        }

        @Override
        public ScaledRun.Mapping load(Data saved) {
            return new Distance(Ellipsoid.load(saved));
        }
    };

    @Override
    public Description description() {
        return new Description(
                "mahalanobis",
                "One index: how far the signals together lie from healthy, in any direction.",
                Set.of(),
                List.of(LearningScaler.LEARN_ROWS));
    }

    @Override
    public boolean allowsForConditions() {
        return true;
    }

    @Override
    public Data train(Setup setup, List<Life> lives, Progress progress) {
        SignalScaler scaler = Fused.scaler(setup, lives, progress);
        return Fused.learnt(scaler, new Distance(Ellipsoid.fit(Fused.healthy(scaler, lives))), lives, progress);
    }

    @Override
    public Columns outputs(Setup setup, Data learnt) {
        return Fused.outputs(setup, learnt);
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        return ScaledRun.trackers(setup, learnt, MAPPINGS, 1);
    }

    private record Distance(Ellipsoid healthy) implements ScaledRun.Mapping {
        @Override
        public double[] apply(double[] scaled) {
            return new double[] {Math.sqrt(healthy.squaredDistance(healthy.deviation(scaled)))};
        }

        @Override
        public Data save() {
            return healthy.save();
        }
    }
}
