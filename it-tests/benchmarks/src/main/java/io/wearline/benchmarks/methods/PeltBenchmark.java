package io.wearline.benchmarks.methods;

import io.wearline.api.Life;
import io.wearline.api.Settings;
import io.wearline.segmentation.Segmentation;
import io.wearline.segmentation.Segmenters;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Segmenting a whole history with the default settings, which try two costs and a ladder of penalties. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class PeltBenchmark {
    @Param({"1000", "20000"})
    public int rows;

    private Life life;

    @Setup
    public void make() {
        life = new Life("steps", Samples.steps(0, rows), false);
    }

    @Benchmark
    public Segmentation segment() {
        return Segmenters.find("pelt").orElseThrow().segment(life, List.of("s0"), Settings.NONE);
    }
}
