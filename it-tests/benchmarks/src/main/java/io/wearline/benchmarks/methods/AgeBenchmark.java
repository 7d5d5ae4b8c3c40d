package io.wearline.benchmarks.methods;

import io.wearline.api.Data;
import io.wearline.api.Observation;
import io.wearline.api.Tracker;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The cost of a row and its remaining life, for a young asset and an old one on the same readings. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class AgeBenchmark {
    private static final int ROWS = 200;

    @Param({"RulModel:bocd", "RulModel:mcekf"})
    public String method;

    @Param({"1000", "1000000"})
    public int age;

    private Tracker tracker;
    private Data aged;
    private List<Observation> next;

    @Setup
    public void grow() {
        tracker = Subject.named(method).trackers(1).get();
        healthy(0, age).forEach(tracker::update);
        aged = tracker.save();
        next = healthy(age, ROWS);
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public void updateAndAnswer(Blackhole sink) {
        tracker.restore(aged);
        for (Observation row : next) {
            tracker.update(row);
            sink.consume(Subject.answer(tracker));
        }
    }

    /** Well short of the limit. */
    private static List<Observation> healthy(int firstAge, int rows) {
        return Samples.steps(firstAge, rows).stream()
                .map(row -> Observation.of(row.age(), 1 + row.signals()[0] / 20))
                .toList();
    }
}
