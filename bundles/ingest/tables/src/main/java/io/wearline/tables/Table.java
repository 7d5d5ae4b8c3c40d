package io.wearline.tables;

import io.wearline.api.Columns;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A user's table of units, times and readings, however it was saved. A large one lives in a temporary file until closed. */
public final class Table implements AutoCloseable {
    /** The day numbers that spreadsheets give to the start of those years. */
    private static final double SERIAL_2000 = 36_526;

    private static final double SERIAL_2050 = 54_789;

    private final Parsed parsed;
    private final Loader rows;
    private final RowOrder order;
    private final List<String> machines;
    private final List<String> names;
    private final List<String> warnings = new ArrayList<>();
    private final MaintenanceLog log;
    private final Map<String, Boolean> failed = new LinkedHashMap<>();
    private long moments;

    private Table(Parsed parsed, Loader rows) {
        this.parsed = parsed;
        this.rows = rows;
        machines = List.copyOf(rows.units.keySet());
        names = rows.signals.stream().map(signal -> signal.name).toList();
        order = new RowOrder(rows.spool, machines.size());
        log = parsed.options()
                .maintenance()
                .map(file -> MaintenanceLog.read(file, parsed.options(), axis(), machines, warnings::add))
                .orElse(MaintenanceLog.NONE);
        survey();
    }

    /** Throws {@link InputException} if the file cannot be read, or can be read in more than one way. */
    public static Table read(Path file, ReadOptions options) {
        return Parsed.read(file, options, parsed -> {
            Loader rows = Loader.load(parsed);
            try {
                return new Table(parsed, rows);
            } catch (RuntimeException failure) {
                rows.spool.close();
                throw failure;
            }
        });
    }

    /** Whether reading failed for want of a column that the options name. */
    public static boolean lacksColumn(InputException refusal) {
        return refusal.getCause() instanceof NoSuchElementException;
    }

    /** Every column, or tag of a long table, that holds readings, even if all of them are bad. */
    public List<String> numericColumns() {
        return rows.signals.stream()
                .filter(Readings::isNumeric)
                .map(signal -> signal.name)
                .toList();
    }

    /** Whether a numeric column has any value. */
    public boolean hasValues(String column) {
        return rows.signals.get(indexOf(column)).hasValues();
    }

    /** In the order of their first rows. With a maintenance log they are lives, such as {@code Pump7#2}. */
    public List<String> units() {
        return List.copyOf(failed.keySet());
    }

    /** The rows of a wide table, repeated times included; the distinct times of a long one. */
    public long rowCount() {
        return rows.roles.isLong() ? moments : rows.spool.size();
    }

    public TimeAxis axis() {
        return parsed.conventions().axis();
    }

    /** Empty if the file is one unit. */
    public Optional<String> unitColumn() {
        return header(rows.roles.unit());
    }

    /** Empty if rows are counted instead. */
    public Optional<String> timeColumn() {
        return header(rows.roles.time());
    }

    /** The table's own spelling of a column's name. Throws if it has no such column. */
    public String column(String name) {
        return names.get(indexOf(name));
    }

    /** Whether a maintenance log says which lives failed. */
    public boolean isLogged() {
        return log != MaintenanceLog.NONE;
    }

    /** How the file was read, such as its encoding and separator. */
    public Map<String, String> facts() {
        return Collections.unmodifiableMap(parsed.remarks().facts);
    }

    /** What the user should know about how the file was read. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Visits each unit's rows in time order; units may interleave. Rows of one time become one: their values make up
     * the waveforms, and of other columns the last value counts. In a long table a tag's value holds until its next.
     */
    public void forEach(Columns columns, Consumer<TableRow> visitor) {
        int[] scalars = Stream.concat(columns.signals().stream(), columns.conditions().stream())
                .mapToInt(this::indexOf)
                .toArray();
        int[] waveforms = columns.waveforms().stream().mapToInt(this::indexOf).toArray();
        int signals = columns.signals().size();
        visit((life, time, from, to) -> {
            if (life.values.length != scalars.length || !rows.roles.isLong()) {
                life.values = new double[scalars.length];
                Arrays.fill(life.values, Double.NaN);
            }
            boolean any = false;
            for (int position = from; position < to; position++) {
                any |= gather(order.record(position), scalars, life.values);
            }
            double[][] samples = new double[waveforms.length][];
            Arrays.setAll(
                    samples,
                    i -> IntStream.range(from, to)
                            .mapToDouble(position -> value(order.record(position), waveforms[i]))
                            .filter(Double::isFinite)
                            .toArray());
            if (any || scalars.length == 0 || waveforms.length > 0) {
                life.start = Math.min(life.start, time);
                visitor.accept(new TableRow(
                        life.span.name(),
                        time,
                        new Observation(
                                axis().age(life.start, time),
                                Arrays.copyOf(life.values, signals),
                                Arrays.copyOfRange(life.values, signals, scalars.length),
                                samples)));
            }
        });
    }

    /** Each unit's whole history, marked as failed unless a maintenance log says otherwise. */
    public List<Life> lives(Columns columns) {
        Map<String, List<Observation>> byUnit = new LinkedHashMap<>();
        forEach(
                columns,
                row -> byUnit.computeIfAbsent(row.unit(), unit -> new ArrayList<>())
                        .add(row.observation()));
        return byUnit.entrySet().stream()
                .map(unit -> new Life(unit.getKey(), unit.getValue(), failed.getOrDefault(unit.getKey(), false)))
                .toList();
    }

    @Override
    public void close() {
        rows.spool.close();
    }

    /** Copies a record's values of the wanted columns. Returns whether it concerns any of them. */
    private boolean gather(int record, int[] wanted, double[] values) {
        boolean any = false;
        for (int i = 0; i < wanted.length; i++) {
            boolean concerned = !rows.roles.isLong() || rows.spool.get(record, Loader.FIRST) == wanted[i];
            double value = value(record, wanted[i]);
            if (concerned && (rows.roles.isLong() || !Double.isNaN(value))) {
                values[i] = value;
            }
            any |= concerned;
        }
        return any;
    }

    private double value(int record, int column) {
        if (!rows.roles.isLong()) {
            return rows.spool.get(record, Loader.FIRST + column);
        }
        return rows.spool.get(record, Loader.FIRST) == column ? rows.spool.get(record, Loader.FIRST + 1) : Double.NaN;
    }

    private void visit(Visitor visitor) {
        Cursor[] current = new Cursor[machines.size()];
        for (int from = 0, to; from < rows.spool.size(); from = to) {
            to = order.endOfGroup(from);
            int unit = (int) rows.spool.get(order.record(from), Loader.UNIT);
            double time = rows.spool.get(order.record(from), Loader.TIME);
            if (current[unit] == null || time > current[unit].span.end()) {
                current[unit] = new Cursor(log.life(machines.get(unit), time));
            }
            visitor.group(current[unit], time, from, to);
        }
    }

    private void survey() {
        visit((life, time, from, to) -> {
            failed.putIfAbsent(life.span.name(), life.span.failed());
            moments++;
        });
        Remarks remarks = parsed.remarks();
        remarks.facts.put(
                "shape",
                rows.roles.isLong()
                        ? "long: a row for each tag and time, each value held until the tag's next"
                        : "wide: a column for each signal");
        remarks.facts.put("unit column", unitColumn().orElse("none, so the file is one unit"));
        remarks.facts.put(
                "time column",
                timeColumn().orElse("none")
                        + header(rows.roles.clock())
                                .map(clock -> " and " + clock)
                                .orElse(""));
        if (rows.roles.time() < 0) {
            remarks.warn("there is no time column, so rows are counted from 0. Name one with --time.");
        }
        if (!rows.roles.isLong() && moments < rows.spool.size()) {
            remarks.warn(
                    "%d rows repeat a time, and the last value of each counts. If the file has several machines, give --unit; if its clock falls back in autumn, --zone; if it has waveforms, --waveforms."
                            .formatted(rows.spool.size() - moments));
        } else if (!rows.roles.isLong() && order.wasSorted()) {
            remarks.warn("the rows were not in time order, and are sorted.");
        }
        double first = rows.spool.get(0, Loader.TIME);
        double last = rows.spool.get(rows.spool.size() - 1, Loader.TIME);
        if (axis() == TimeAxis.NUMBERS && Math.min(first, last) > SERIAL_2000 && Math.max(first, last) < SERIAL_2050) {
            remarks.warn(
                    "the times look like a spreadsheet's serial dates. They are read as plain numbers, so lives are in days. To get hours, format the column as dates and save it again.");
        }
        if (numericColumns().isEmpty()) {
            remarks.warn("no column holds readings.");
        }
        warnings.addAll(0, remarks.warnings());
    }

    private Optional<String> header(int column) {
        return column < 0
                ? Optional.empty()
                : Optional.of(parsed.layout().names().get(column));
    }

    private int indexOf(String name) {
        return Layout.find(names, name).orElseThrow(() -> Roles.noColumn(parsed.name(), name, numericColumns()));
    }

    private interface Visitor {
        void group(Cursor life, double time, int from, int to);
    }

    /** Where a visit is in one life. */
    private static final class Cursor {
        final MaintenanceLog.Span span;
        double start = Double.POSITIVE_INFINITY;
        double[] values = {};

        Cursor(MaintenanceLog.Span span) {
            this.span = span;
        }
    }
}
