package io.wearline.cli.plant;

import io.wearline.api.Columns;
import io.wearline.api.InputException;
import io.wearline.plant.Machine;
import io.wearline.plant.Recording;
import io.wearline.tables.Table;
import io.wearline.tables.TimeAxis;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Turns a table into machines for a plant to play. */
public final class Recordings {
    private static final double SLOWEST_PACE = 5;
    private static final double LONGEST_SECONDS = 60;

    private Recordings() {}

    /**
     * Numeric times end at the last midnight, UTC, so that a replay started again that day repeats its timestamps.
     *
     * @param only the units to play; all if empty
     */
    public static List<Machine> machines(Table table, Columns columns, List<String> only) {
        for (String unit : only) {
            if (!table.units().contains(unit)) {
                throw new InputException("the table has no unit '%s'. Give --only one of its units, such as '%s'."
                        .formatted(unit, table.units().get(0)));
            }
        }
        Recording recording = new Recording(columns, table.axis() == TimeAxis.TIMESTAMPS);
        table.forEach(columns, row -> {
            if (only.isEmpty() || only.contains(row.unit())) {
                recording.add(row.unit(), row.time(), row.observation());
            }
        });
        return recording.machines(Instant.now().truncatedTo(ChronoUnit.DAYS));
    }

    /** In rows a second: 5, or what plays the longest machine in a minute. */
    public static double pace(List<Machine> machines) {
        return Math.max(
                SLOWEST_PACE,
                machines.stream().mapToInt(Machine::historySize).max().orElse(0) / LONGEST_SECONDS);
    }
}
