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
import org.jspecify.annotations.Nullable;

/** A user's table of units, times and readings, however it was saved. A large one lives in a temporary file until closed. */
public final class Table implements AutoCloseable {
    private final Parsed parsed;
    private final Loader rows;
    private final RowOrder order;
    private final List<String> machines;
    private final List<String> names;
    private final List<String> warnings = new ArrayList<>();
    private final MaintenanceLog log;
    private final Map<String, Boolean> failed = new LinkedHashMap<>();
    private long rowCount;

    private Table(Parsed parsed, Loader rows) {
        this.parsed = parsed;
        this.rows = rows;
        machines = List.copyOf(rows.units.keySet());
        names = rows.signals.stream().map(signal -> signal.name).toList();
        order = new RowOrder(rows.spool, machines.size());
        log = parsed.options()
                .maintenance()
                .map(file -> MaintenanceLog.read(file, parsed, rows.clock, machines, warnings::add))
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
        return rowCount;
    }

    public TimeAxis axis() {
        return parsed.conventions().axis();
    }

    /** Empty if the file is one unit. */
    public Optional<String> unitColumn() {
        return header(rows.roles.unit());
    }

    /** The name that finds the same times again. Empty if rows are counted instead. */
    public Optional<String> timeColumn() {
        Optional<String> clock = header(rows.roles.clock());
        return clock.filter(name ->
                        parsed.options().time().filter(name::equalsIgnoreCase).isPresent())
                .or(() -> header(rows.roles.time()));
    }

    /** A time that a user gave with an option, on this table's axis. */
    public double time(String option, String text) {
        double time = rows.clock.time(text.strip());
        if (Double.isNaN(time)) {
            throw new InputException("%s is %s. Give %s, like the times of %s."
                    .formatted(
                            option,
                            Cells.quote(text),
                            axis() == TimeAxis.NUMBERS ? "a number" : "a date such as 2026-03-31T14:05",
                            parsed.name()));
        }
        return time;
    }

    /** The table's own spelling of a column's name. Throws if it has no such column. */
    public String column(String name) {
        return names.get(indexOf(name));
    }

    /** Whether a maintenance log says which lives failed. */
    public boolean isLogged() {
        return log != MaintenanceLog.NONE;
    }

    /** Whether one of the {@link #units} failed at its last row: yes, unless a maintenance log says otherwise. */
    public boolean failed(String unit) {
        return failed.getOrDefault(unit, false);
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
     * the waveforms, and of other columns the last value counts. A long table has a row wherever a signal has a
     * record, and {@link Held} gives the other values.
     */
    public void forEach(Columns columns, Consumer<TableRow> visitor) {
        forEach(columns, false, visitor);
    }

    /** The same, with the rows that are not {@link TableRow#sampled} too. */
    public void forEachChange(Columns columns, Consumer<TableRow> visitor) {
        forEach(columns, true, visitor);
    }

    private void forEach(Columns columns, boolean everyChange, Consumer<TableRow> visitor) {
        int[] scalars = Stream.concat(columns.signals().stream(), columns.conditions().stream())
                .mapToInt(this::indexOf)
                .toArray();
        int[] waveforms = columns.waveforms().stream().mapToInt(this::indexOf).toArray();
        int signals = columns.signals().size();
        boolean everyTime = !rows.roles.isLong() || signals == 0 || waveforms.length > 0;
        visit((life, time, from, to) -> {
            int firstRecorded = rows.roles.isLong() ? hold(life.held(columns), scalars, time, from, to) : 0;
            boolean sampled = everyTime || firstRecorded < signals;
            if (sampled || (everyChange && firstRecorded < scalars.length)) {
                double[] values = rows.roles.isLong() ? life.held(columns).at(time) : lastValues(scalars, from, to);
                double[][] samples = new double[waveforms.length][];
                Arrays.setAll(samples, i -> samples(waveforms[i], from, to));
                life.start = Math.min(life.start, time);
                Observation seen = new Observation(
                        axis().age(life.start, time),
                        Arrays.copyOf(values, signals),
                        Arrays.copyOfRange(values, signals, scalars.length),
                        samples);
                visitor.accept(new TableRow(life.span.name(), time, seen, sampled));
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
                .map(unit -> new Life(unit.getKey(), unit.getValue(), failed(unit.getKey())))
                .toList();
    }

    @Override
    public void close() {
        rows.spool.close();
    }

    /** Passes on a long table's records of the wanted tags. Returns the least index among those, else their number. */
    private int hold(Held held, int[] wanted, double time, int from, int to) {
        int first = wanted.length;
        for (int position = from; position < to; position++) {
            int record = order.record(position);
            int tag = (int) rows.spool.get(record, Loader.FIRST);
            for (int i = 0; i < wanted.length; i++) {
                if (wanted[i] == tag) {
                    held.put(i, time, value(record, tag));
                    first = Math.min(first, i);
                }
            }
        }
        return first;
    }

    private double[] lastValues(int[] wanted, int from, int to) {
        double[] values = new double[wanted.length];
        for (int i = 0; i < wanted.length; i++) {
            values[i] = Double.NaN;
            for (int position = to - 1; position >= from && Double.isNaN(values[i]); position--) {
                values[i] = value(order.record(position), wanted[i]);
            }
        }
        return values;
    }

    private double[] samples(int column, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(position -> value(order.record(position), column))
                .filter(Double::isFinite)
                .toArray();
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
            if (log.isInDoubt(machines.get(unit), time)) {
                continue;
            }
            if (current[unit] == null || time > current[unit].span.end()) {
                current[unit] = new Cursor(log.life(machines.get(unit), time));
            }
            visitor.group(current[unit], time, from, to);
        }
    }

    private void survey() {
        Census census = new Census(parsed, rows, order);
        visit((life, time, from, to) -> {
            failed.putIfAbsent(life.span.name(), life.span.failed());
            census.count(from, to);
        });
        rowCount = census.rows();
        census.report();
        warnings.addAll(0, parsed.remarks().warnings());
    }

    private Optional<String> header(int column) {
        return column < 0
                ? Optional.empty()
                : Optional.of(parsed.layout().names().get(column));
    }

    private int indexOf(String name) {
        return Layout.find(names, name).orElseThrow(() -> Layout.noColumn(parsed.name(), name, numericColumns()));
    }

    private interface Visitor {
        void group(Cursor life, double time, int from, int to);
    }

    /** Where a visit is in one life. */
    private static final class Cursor {
        final MaintenanceLog.Span span;
        double start = Double.POSITIVE_INFINITY;
        private @Nullable Held held;

        Cursor(MaintenanceLog.Span span) {
            this.span = span;
        }

        Held held(Columns columns) {
            if (held == null) {
                held = new Held(columns);
            }
            return held;
        }
    }
}
