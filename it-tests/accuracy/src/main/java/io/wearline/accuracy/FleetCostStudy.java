package io.wearline.accuracy;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.numerics.Rng;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Processor time of training, on one thread, for lives of three noisy phases. */
public final class FleetCostStudy implements Study {
    private static final int UNITS = 200;
    private static final Columns COLUMNS = Columns.of(List.of("signal"), List.of());

    @Override
    public String run(Path data) {
        Markdown table = new Markdown("model", "train 200 × 1,000 rows", "train 200 × 10,000 rows");
        SimulatedFleet small = SimulatedFleet.of(COLUMNS, UNITS, 1, rng -> life(rng, 1_000));
        SimulatedFleet large = SimulatedFleet.of(COLUMNS, UNITS, 1, rng -> life(rng, 10_000));
        for (String model : List.of("similarity", "multiphase", "multiphase-pf", "wiener")) {
            double started = seconds();
            small.train(model, Map.of());
            double smallDone = seconds();
            large.train(model, Map.of());
            double largeDone = seconds();
            table.row(
                    "`" + model + "`",
                    Markdown.fixed(smallDone - started, 1) + " s",
                    Markdown.fixed(largeDone - smallDone, 1) + " s");
        }
        return table.toString();
    }

    private static double seconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    private static Life life(Rng rng, int rows) {
        double length = Math.exp(0.2 * rng.nextGaussian());
        double onset = 0.3 + 0.2 * rng.nextDouble();
        double critical = 0.7 + 0.15 * rng.nextDouble();
        List<Observation> readings = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            double used = (double) row / rows;
            double wear = 5 * Math.max(0, used - onset) + 7 * Math.max(0, used - critical) / (1 - critical);
            readings.add(Observation.of(length * used, wear + 0.2 * rng.nextGaussian()));
        }
        return new Life("unit", readings, true);
    }
}
