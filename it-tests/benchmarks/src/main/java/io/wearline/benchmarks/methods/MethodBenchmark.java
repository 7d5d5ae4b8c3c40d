package io.wearline.benchmarks.methods;

import io.wearline.api.Observation;
import io.wearline.api.Tracker;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The mean cost of a row over one whole life of one signal. */
@State(Scope.Thread)
@OperationsPerInvocation(Samples.LIFE_ROWS)
@SuppressWarnings("NullAway.Init")
public class MethodBenchmark {
    /** {@link Timings} gives every installed one. */
    @Param("RulModel:bocd")
    public String method;

    private final List<Observation> rows = Samples.followed(1);
    private Supplier<? extends Tracker> trackers;

    @Setup
    public void load() {
        trackers = Subject.named(method).trackers(1);
        if (Subject.answer(update()).isEmpty()) {
            throw new IllegalStateException(method + " never answers, so there is nothing to time");
        }
    }

    @Benchmark
    public Tracker update() {
        Tracker tracker = trackers.get();
        rows.forEach(tracker::update);
        return tracker;
    }

    @Benchmark
    public void updateAndAnswer(Blackhole sink) {
        Tracker tracker = trackers.get();
        for (Observation row : rows) {
            tracker.update(row);
            sink.consume(Subject.answer(tracker));
        }
    }
}
