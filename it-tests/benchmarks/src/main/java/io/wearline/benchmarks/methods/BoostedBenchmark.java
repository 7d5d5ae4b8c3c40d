package io.wearline.benchmarks.methods;

import io.wearline.api.Data;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.RulModel;
import io.wearline.pipeline.Installed;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** All of training, and a whole answer: features, trees and distribution. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class BoostedBenchmark {
    private final RulModel model = Installed.methods().require(RulModel.class, "boosted");
    private final List<Life> fleet = Samples.wideFleet();

    /** Trackers at every age of a life, so that the trees' paths vary. */
    @State(Scope.Thread)
    public static class Trained {
        private static final int TRACKERS = 100;
        private List<RulModel.Run> trackers;

        @Setup
        public void train(BoostedBenchmark benchmark) {
            Supplier<RulModel.Run> maker = benchmark.model.load(Samples.setup(Samples.WIDE_SIGNALS), benchmark.train());
            trackers = Stream.generate(maker).limit(TRACKERS).toList();
            for (int i = 0; i < TRACKERS; i++) {
                List<Observation> rows = benchmark.fleet.get(i).rows();
                rows.subList(0, 1 + i * rows.size() / TRACKERS).forEach(trackers.get(i)::update);
            }
        }
    }

    @Benchmark
    public Data train() {
        return model.train(Samples.setup(Samples.WIDE_SIGNALS), fleet, Progress.SILENT);
    }

    @Benchmark
    @OperationsPerInvocation(Trained.TRACKERS)
    public void answer(Trained trained, Blackhole sink) {
        trained.trackers.forEach(tracker -> sink.consume(tracker.remainingLife().orElseThrow()));
    }
}
