package io.wearline.rul.multiphase;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.numerics.Rng;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Made-up lives. */
final class Lives {
    static final Columns NO_LIMIT = Columns.of(List.of("x"), List.of());
    static final Columns LIMITED = Columns.of(List.of("x"), List.of(Limit.parse("x>10")));

    private Lives() {}

    /** Level, then rising, then steep until a reading reaches 10: about 140 uneven rows at a density of 1. */
    static Life phased(Rng rng, double density, double noise) {
        double onset = 60 + 8 * rng.nextGaussian();
        double critical = onset + 50 + 6 * rng.nextGaussian();
        double slope = 0.2 * Math.exp(0.15 * rng.nextGaussian());
        List<Observation> rows = new ArrayList<>();
        double value = 0;
        for (double age = 0; value < 10; age += (0.5 + rng.nextDouble()) / density) {
            double trend = age < onset ? 0 : age < critical ? 1 + 0.03 * (age - onset) : 3.5 + slope * (age - critical);
            value = trend + noise * rng.nextGaussian();
            rows.add(Observation.of(age, value));
        }
        return new Life("unit", rows, true);
    }

    static List<Life> fleet(int units, long seed) {
        return IntStream.range(0, units)
                .mapToObj(unit -> phased(Rng.stream(seed, unit), 0.6, 0.2))
                .toList();
    }

    static Life moved(Life life, double unit, double offset, double timeUnit) {
        return new Life(
                life.unit(),
                life.rows().stream()
                        .map(row -> Observation.of(row.age() * timeUnit, offset + unit * row.signals()[0]))
                        .toList(),
                life.failed());
    }

    /** Censored at an age, if it lasts that long. */
    static Life until(Life life, double age) {
        List<Observation> rows =
                life.rows().stream().filter(row -> row.age() <= age).toList();
        return new Life(life.unit(), rows, rows.size() == life.rows().size());
    }
}
