package io.wearline.rul.lstm;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Setup;
import io.wearline.numerics.Rng;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lives of three noisy signals, two of which drift steadily for the last part of each life. */
final class Fleets {
    static final Columns COLUMNS = Columns.of(List.of("a", "b", "c"), List.of());
    static final Setup SETUP = Setup.of(COLUMNS).withHorizon(100).withSetting("layers", "4,3");

    private Fleets() {}

    /** The rows of wear in a unit's life. */
    static int wearRows(int unit) {
        return 50 + 4 * unit;
    }

    static List<Life> lives(int count) {
        return IntStream.range(0, count).mapToObj(unit -> life(unit, 1, 1, 0)).toList();
    }

    /** A life of 110 healthy rows and then its wear, in the given units of time and signal. */
    static Life life(int unit, double tick, double gain, double offset) {
        Rng rng = new Rng(unit);
        List<Observation> rows = new ArrayList<>();
        for (int i = 0; i <= 110 + wearRows(unit); i++) {
            double wear = 10.0 * Math.max(0, i - 110) / wearRows(unit);
            rows.add(Observation.of(
                    i * tick,
                    offset + gain * (wear + rng.nextGaussian()),
                    offset + gain * (-wear + rng.nextGaussian()),
                    offset + gain * rng.nextGaussian()));
        }
        return new Life("unit" + unit, rows, true);
    }
}
