package io.wearline.plant;

import io.wearline.api.Columns;
import io.wearline.api.InputException;
import io.wearline.api.Observation;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Collects a table's rows and turns each unit into a {@link Machine}. */
public final class Recording {
    /** The plant holds every value in memory, at about 100 bytes each. */
    public static final int MOST_VALUES = 5_000_000;

    private static final double LONGEST_SPAN_SECONDS = 1e9;

    private record Line(double time, Observation values) {}

    private final Columns columns;
    private final boolean timestamps;
    private final Map<String, List<Line>> units = new LinkedHashMap<>();
    private long valueCount;

    /** With {@code timestamps}, times are microseconds since 1970. Otherwise they are any numbers, served as a counter. */
    public Recording(Columns columns, boolean timestamps) {
        this.columns = columns;
        this.timestamps = timestamps;
    }

    /** Each unit's rows must come in rising order of time. */
    public void add(String unit, double time, Observation values) {
        valueCount += 1 + values.signals().length + values.conditions().length;
        for (double[] waveform : values.waveforms()) {
            valueCount += 1 + waveform.length / 4;
        }
        if (valueCount > MOST_VALUES) {
            throw new InputException("a replay holds at most " + MOST_VALUES
                    + " values. Choose fewer columns with --signals, or fewer units.");
        }
        units.computeIfAbsent(unit, name -> new ArrayList<>()).add(new Line(time, values));
    }

    /**
     * One machine for each unit, in the order first added. Numeric times become seconds, placed so that the latest
     * falls on {@code end}; they are scaled by a power of ten if steps would be under 1 ms or the span over 30 years.
     */
    public List<Machine> machines(Instant end) {
        if (units.isEmpty()) {
            throw new InputException("there are no rows to replay. Check the table and the units chosen.");
        }
        DoubleFunction<Instant> clock =
                timestamps ? micros -> Instant.EPOCH.plus((long) micros, ChronoUnit.MICROS) : ending(end);
        UniqueNames names = new UniqueNames();
        List<Machine> machines = new ArrayList<>();
        units.forEach((unit, lines) -> {
            List<Machine.Row> rows = lines.stream()
                    .map(line -> new Machine.Row(clock.apply(line.time()), line.time(), line.values()))
                    .toList();
            if (!rows.get(0).time().isAfter(Instant.EPOCH)) {
                throw new InputException("unit " + unit + " starts at "
                        + rows.get(0).time() + ", but a replay must start after 1970-01-01T00:00Z. Shift its times.");
            }
            machines.add(
                    new Machine(names.from(unit), columns, !timestamps, usualStep(rows), rows.size(), Map.of(), rows));
        });
        return machines;
    }

    private DoubleFunction<Instant> ending(Instant end) {
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        double leastStep = Double.POSITIVE_INFINITY;
        for (List<Line> lines : units.values()) {
            first = Math.min(first, lines.get(0).time());
            last = Math.max(last, lines.get(lines.size() - 1).time());
            for (int i = 1; i < lines.size(); i++) {
                leastStep = Math.min(
                        leastStep, lines.get(i).time() - lines.get(i - 1).time());
            }
        }
        double least = Math.pow(10, Math.ceil(Math.log10(1e-3 / leastStep)));
        double most = Math.pow(10, Math.floor(Math.log10(LONGEST_SPAN_SECONDS / (last - first))));
        double secondsPerUnit = Math.min(Math.max(1, least), most);
        if (leastStep * secondsPerUnit < 2e-6) {
            throw new InputException("the times run from " + first + " to " + last + " in steps as small as "
                    + leastStep + ", which timestamps cannot tell apart. Round the time column.");
        }
        double latest = last;
        return time -> end.plus(Math.round((time - latest) * secondsPerUnit * 1e6), ChronoUnit.MICROS);
    }

    private static Duration usualStep(List<Machine.Row> rows) {
        long[] steps = IntStream.range(1, rows.size())
                .mapToLong(i -> Duration.between(
                                rows.get(i - 1).time(), rows.get(i).time())
                        .toMillis())
                .sorted()
                .toArray();
        long millis = steps.length == 0 ? 1000 : Math.max(1, steps[steps.length / 2]);
        return millis < 60_000 ? Duration.ofMillis(millis) : Duration.ofSeconds(millis / 1000);
    }
}
