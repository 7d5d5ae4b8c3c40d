package io.wearline.tables;

import io.wearline.api.InputException;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Counts a loaded table's rows, and tells how they were taken and what was merged or left out. */
final class Census {
    /** The day numbers that spreadsheets give to the start of those years. */
    private static final double SERIAL_2000 = 36_526;

    private static final double SERIAL_2050 = 54_789;

    private final Parsed parsed;
    private final Loader loaded;
    private final Roles roles;
    private final RowOrder order;
    /** For each tag, the moment of its last record. */
    private final long[] lastSeen;

    private long moments;
    private long records;
    private long repeats;

    Census(Parsed parsed, Loader loaded, RowOrder order) {
        this.parsed = parsed;
        this.loaded = loaded;
        this.order = order;
        roles = loaded.roles;
        lastSeen = new long[loaded.signals.size()];
        Arrays.fill(lastSeen, -1);
    }

    /** Takes the positions of one unit's records of one time. */
    void count(int from, int to) {
        for (int position = from; position < to; position++) {
            int tag = roles.isLong() ? (int) loaded.spool.get(order.record(position), Loader.FIRST) : 0;
            repeats += lastSeen[tag] == moments ? 1 : 0;
            lastSeen[tag] = moments;
        }
        records += to - from;
        moments++;
    }

    long rows() {
        return roles.isLong() ? moments : records;
    }

    void report() {
        if (records == 0) {
            throw new InputException(
                    parsed.name()
                            + ": every row is on the day of an event that has no time of day. Add the times to the maintenance log.");
        }
        describe(parsed.remarks());
        warn(parsed.remarks());
    }

    private void describe(Remarks remarks) {
        remarks.facts.put(
                "shape", roles.isLong() ? "long: a row for each tag and time" : "wide: a column for each signal");
        remarks.facts.put("unit column", roles.unit() < 0 ? "none, so the file is one unit" : name(roles.unit()));
        remarks.facts.put(
                "time column",
                roles.time() < 0
                        ? "none"
                        : name(roles.time()) + (roles.clock() < 0 ? "" : " and " + name(roles.clock())));
        if (!roles.qualities().isEmpty()) {
            remarks.facts.put(
                    "quality columns",
                    roles.qualityColumns().stream().sorted().map(this::name).collect(Collectors.joining(", ")));
        }
        if (roles.index() >= 0) {
            remarks.facts.put("left out", "the first column, which numbers the rows");
        }
    }

    private void warn(Remarks remarks) {
        if (roles.time() < 0) {
            remarks.warn("there is no time column, so rows are counted from 0. Name one with --time.");
        }
        if (repeats > 0) {
            remarks.warn(
                    "%d rows repeat a %s, and the last value of each counts. If the file has several machines, give --unit; %sif its clock falls back in autumn, --zone; if it has waveforms, --waveforms."
                            .formatted(
                                    repeats,
                                    roles.isLong() ? "tag and time" : "time",
                                    roles.isLong() ? "" : "if a column names signals, --tag and --value; "));
        } else if (!roles.isLong() && order.wasSorted()) {
            remarks.warn("the rows were not in time order, and are sorted.");
        }
        if (records < loaded.spool.size()) {
            remarks.warn(
                    "%d rows are left out: they are on the day of an event that has no time of day, so they may be of either life. Add the times to the maintenance log."
                            .formatted(loaded.spool.size() - records));
        }
        double first = loaded.spool.get(0, Loader.TIME);
        double last = loaded.spool.get(loaded.spool.size() - 1, Loader.TIME);
        if (parsed.conventions().axis() == TimeAxis.NUMBERS
                && Math.min(first, last) > SERIAL_2000
                && Math.max(first, last) < SERIAL_2050) {
            remarks.warn(
                    "the times look like a spreadsheet's serial dates. They are read as plain numbers, so lives are in days. To get hours, format the column as dates and save it again.");
        }
        if (loaded.signals.stream().noneMatch(Readings::isNumeric)) {
            remarks.warn("no column holds readings.");
        }
    }

    private String name(int column) {
        return parsed.layout().names().get(column);
    }
}
