package io.wearline.historian;

import io.wearline.api.Status;
import io.wearline.api.runtime.Historian.Batch;
import io.wearline.api.runtime.Historian.Sample;
import io.wearline.api.runtime.Reading;
import io.wearline.api.runtime.Report;
import io.wearline.api.runtime.Row;
import io.wearline.pipeline.Durations;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Prints what a plant of 2,000 assets and 10,000 tags at 1 Hz costs the embedded historian, then times trends. */
final class WriteBenchmark {
    private static final int ASSETS = 2000;
    private static final int SIGNALS = 5;
    private static final int BATCHES_A_SECOND = 4;

    private WriteBenchmark() {}

    /** The arguments are an empty folder, the plant's seconds to write, and how many times faster than life at most. */
    public static void main(String[] args) throws Exception {
        Path home = Path.of(args[0]);
        try (SqlHistorian historian = SqlHistorian.open(home.resolve("plant"))) {
            plant(
                    historian,
                    home.resolve("plant/historian.mv.db"),
                    Integer.parseInt(args[1]),
                    Integer.parseInt(args[2]));
        }
        try (SqlHistorian historian = SqlHistorian.open(home.resolve("year"))) {
            year(historian);
        }
    }

    private static void plant(SqlHistorian historian, Path file, int seconds, int speed) throws Exception {
        Random random = new Random(1);
        var system = (com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long cpu = system.getProcessCpuTime();
        long slowest = 0;
        long began = System.nanoTime();
        for (int second = 1; second <= seconds; second++) {
            for (int part = 0; part < BATCHES_A_SECOND; part++) {
                Batch batch = batch(Batches.START.plusSeconds(second), part, random);
                long before = System.nanoTime();
                historian.write(batch);
                slowest = Math.max(slowest, System.nanoTime() - before);
            }
            TimeUnit.NANOSECONDS.sleep(began + second * 1_000_000_000L / speed - System.nanoTime());
            if (second % 60 == 0) {
                long now = system.getProcessCpuTime();
                System.out.printf(
                        "%d s of plant after %.0f s: %.2f of a core, slowest write %d ms, file %d MB%n",
                        second,
                        (System.nanoTime() - began) / 1e9,
                        (now - cpu) / 60e9,
                        slowest / 1_000_000,
                        Files.size(file) >> 20);
                cpu = now;
                slowest = 0;
            }
        }
    }

    private static Batch batch(Instant time, int part, Random random) {
        Batch batch = new Batch(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), List.of(), List.of());
        for (int number = part; number < ASSETS; number += BATCHES_A_SECOND) {
            String asset = "asset" + number;
            Map<String, double[]> inputs = new HashMap<>();
            Map<String, Double> series = new HashMap<>(Map.of("Stage", 0.0, "Horizon", 8760.0));
            for (int signal = 0; signal < SIGNALS; signal++) {
                double[] value = {(float) (10 + random.nextGaussian())};
                batch.readings()
                        .add(new Sample(
                                asset,
                                "s" + signal,
                                new Reading(time, time.plusMillis(random.nextInt(200)), value, 0)));
                inputs.put("s" + signal, value);
                series.put("Signals/s" + signal, value[0]);
            }
            for (String name : List.of("Health", "RulP05", "RulP50", "RulP95", "RulMean", "FailureProbability")) {
                series.put(name, 100 + random.nextGaussian());
            }
            batch.rows()
                    .add(new Row(
                            asset,
                            time,
                            true,
                            Duration.between(Batches.START, time).toSeconds() / 3600.0,
                            inputs));
            batch.reports()
                    .add(new Report(
                            asset, time, time.plusMillis(300), false, "bocd", Status.OK, "", Optional.empty(), series));
        }
        return batch;
    }

    private static void year(SqlHistorian historian) throws IOException {
        for (int day = 0; day < 365; day++) {
            Instant morning = Batches.START.plus(Duration.ofDays(day));
            historian.write(Batches.reports(IntStream.range(0, 2880)
                    .mapToObj(i -> Batches.report("a", morning.plusSeconds(30L * i), Math.sin(i)))
                    .toList()));
        }
        for (String length : List.of("365d", "365d", "30d", "7d", "1d", "1h", "1min")) {
            long before = System.nanoTime();
            long count = HistorianContract.trendCount(
                    historian, Batches.START, Batches.START.plus(Durations.parse(length)), 1000);
            System.out.printf(
                    "trend of %s, %d reports: %d ms%n", length, count, (System.nanoTime() - before) / 1_000_000);
        }
    }
}
