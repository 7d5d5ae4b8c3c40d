package io.wearline.plant;

import io.wearline.api.Columns;
import io.wearline.api.Observation;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/**
 * What a {@link Playback} serves for one asset.
 *
 * @param name letters, digits, {@code _} and {@code -}
 * @param counted whether its age is the rows' count rather than their time
 * @param period the usual step between rows
 * @param historySize how many rows the plant remembers
 * @param keys further lines of its asset file
 * @param rows in rising order of time, perhaps without end
 */
public record Machine(
        String name,
        Columns columns,
        boolean counted,
        Duration period,
        int historySize,
        Map<String, String> keys,
        Iterable<Row> rows) {

    /** The values at one time. The observation's own age is not used. */
    public record Row(Instant time, double count, Observation values) {}
}
