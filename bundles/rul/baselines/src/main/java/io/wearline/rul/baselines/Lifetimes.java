package io.wearline.rul.baselines;

import io.wearline.api.Data;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.numerics.WeibullLife;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The ages at which past units failed, and those at which the others still ran. */
record Lifetimes(double[] failures, double[] survivals) {
    /** Leaves out lives of one row, which have no length. */
    static Lifetimes of(List<Life> lives) {
        Lifetimes lifetimes = new Lifetimes(durations(lives, true), durations(lives, false));
        if (lifetimes.failures.length + lifetimes.survivals.length == 0) {
            throw new InputException(
                    "every unit has a single row, so no life has a length. Check the unit and time columns.");
        }
        return lifetimes;
    }

    static Lifetimes from(Data data) {
        return new Lifetimes(data.numbers("failures"), data.numbers("survivals"));
    }

    Data toData() {
        return Data.builder()
                .put("failures", failures)
                .put("survivals", survivals)
                .build();
    }

    WeibullLife fit() {
        return WeibullLife.fit(failures, survivals);
    }

    /** The horizon when none is given: three times the longest life. */
    double horizon() {
        return 3
                * DoubleStream.concat(Arrays.stream(failures), Arrays.stream(survivals))
                        .max()
                        .orElseThrow();
    }

    private static double[] durations(List<Life> lives, boolean failed) {
        return lives.stream()
                .filter(life -> life.failed() == failed && life.duration() > 0)
                .mapToDouble(Life::duration)
                .toArray();
    }
}
