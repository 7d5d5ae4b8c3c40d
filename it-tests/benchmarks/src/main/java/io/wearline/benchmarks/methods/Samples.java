package io.wearline.benchmarks.methods;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.Setup;
import io.wearline.pipeline.Installed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The seeded data that Wearline and its peers are timed on. */
final class Samples {
    /** The rows of {@link #followed}. */
    static final int LIFE_ROWS = 500;

    static final int STEP_ROWS = 5000;
    /** With {@link #wideFleet}, about the size of a C-MAPSS fleet. */
    static final int WIDE_SIGNALS = 14;

    private static final int ROWS_PER_LEVEL = 500;

    private Samples() {}

    /** Signals {@code s0}, {@code s1} and so on, of which the first has failed at 4. */
    static Setup setup(int signals) {
        List<String> names = IntStream.range(0, signals).mapToObj(i -> "s" + i).toList();
        return Setup.of(Columns.of(names, List.of(Limit.parse("s0>4")))).withCatalog(Installed.methods());
    }

    /** Lives whose lengths lie within 30 % of {@code rows}. */
    static List<Life> fleet(int units, int rows, int signals) {
        Random random = new Random(1);
        return IntStream.range(0, units)
                .mapToObj(unit -> life("unit" + unit, (int) (rows * random.nextDouble(0.7, 1.3)), signals, random))
                .toList();
    }

    static List<Life> wideFleet() {
        return fleet(100, 200, WIDE_SIGNALS);
    }

    /** A life that is in no fleet. */
    static List<Observation> followed(int signals) {
        return life("followed", LIFE_ROWS, signals, new Random(2)).rows();
    }

    /** Unit noise about a level that moves between 0 and 3 every 500 rows. */
    static List<Observation> steps(int firstAge, int rows) {
        Random random = new Random(3);
        return IntStream.range(firstAge, firstAge + rows)
                .mapToObj(age -> Observation.of(age, 3 * (age / ROWS_PER_LEVEL % 2) + random.nextGaussian()))
                .toList();
    }

    /** Level at 1, then wearing ever faster until it reaches 4. Later signals show less of the wear. */
    private static Life life(String unit, int length, int signals, Random random) {
        double onset = random.nextDouble(0.3, 0.6);
        List<Observation> rows = new ArrayList<>();
        for (int age = 0; age < length; age++) {
            double progress = Math.max(0, (age / (length - 1.0) - onset) / (1 - onset));
            double wear = 1.5 * progress * (1 + progress);
            double[] values = new double[signals];
            Arrays.setAll(values, signal -> 1 + wear / (1 + signal) + 0.1 * random.nextGaussian());
            rows.add(Observation.of(age, values));
        }
        return new Life(unit, rows, true);
    }
}
