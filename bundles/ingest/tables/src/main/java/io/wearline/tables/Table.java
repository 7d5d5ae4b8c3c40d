package io.wearline.tables;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.wearline.api.Columns;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** A user's table of units, times and numeric columns. */
public final class Table implements AutoCloseable {
    private final Path file;
    private final List<String> header;
    private final int unitColumn;
    private final int timeColumn;
    private final TimeAxis axis;
    private final Map<String, TreeMap<Double, List<double[]>>> units = new LinkedHashMap<>();
    private final boolean[] numeric;
    private final long rowCount;

    private Table(Path file, List<List<String>> lines, ReadOptions options) {
        this.file = file;
        if (lines.isEmpty()) {
            throw new InputException(file + ": the file is empty. Give a table with a row for each time.");
        }
        boolean named = lines.get(0).stream().anyMatch(cell -> Double.isNaN(number(cell)));
        header = named
                ? lines.get(0)
                : IntStream.rangeClosed(1, lines.get(0).size())
                        .mapToObj(i -> "c" + i)
                        .toList();
        List<List<String>> body = lines.subList(named ? 1 : 0, lines.size());
        unitColumn = options.unit().map(this::indexOf).orElse(header.indexOf("unit"));
        timeColumn = options.time().map(this::indexOf).orElse(header.indexOf("time"));
        axis = timeColumn >= 0
                        && !body.isEmpty()
                        && Double.isNaN(number(body.get(0).get(timeColumn)))
                ? TimeAxis.TIMESTAMPS
                : TimeAxis.NUMBERS;
        numeric = new boolean[header.size()];
        rowCount = body.size();
        for (List<String> cells : body) {
            double[] values = new double[header.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = i < cells.size() ? number(cells.get(i)) : Double.NaN;
                numeric[i] |= !Double.isNaN(values[i]) && i != unitColumn && i != timeColumn;
            }
            var rows = units.computeIfAbsent(unitColumn < 0 ? "1" : cells.get(unitColumn), unit -> new TreeMap<>());
            rows.computeIfAbsent(timeColumn < 0 ? rows.size() : time(cells.get(timeColumn)), time -> new ArrayList<>())
                    .add(values);
        }
    }

    /** Throws {@link InputException} if the file cannot be read. */
    public static Table read(Path file, ReadOptions options) {
        try (InputStream raw = Files.newInputStream(file);
                Reader in = new InputStreamReader(
                        file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw, StandardCharsets.UTF_8)) {
            StringWriter all = new StringWriter();
            in.transferTo(all);
            String text = all.toString();
            String first = text.lines().findFirst().orElse("");
            Optional<Character> separator =
                    Stream.of('\t', ';', ',').filter(c -> first.indexOf(c) >= 0).findFirst();
            if (separator.isEmpty()) {
                return new Table(
                        file,
                        text.lines()
                                .filter(line -> !line.isBlank())
                                .map(line -> List.of(line.strip().split("\\s+")))
                                .toList(),
                        options);
            }
            try (var csv = CsvReader.builder().fieldSeparator(separator.get()).ofCsvRecord(new StringReader(text))) {
                return new Table(file, csv.stream().map(CsvRecord::getFields).toList(), options);
            }
        } catch (IOException unreadable) {
            throw new InputException(
                    file + ": cannot be read (" + unreadable + "). Check the path and its permissions.", unreadable);
        }
    }

    /** Every column of numbers but the unit's and the time's. */
    public List<String> numericColumns() {
        return IntStream.range(0, numeric.length)
                .filter(i -> numeric[i])
                .mapToObj(header::get)
                .toList();
    }

    /** In the order of their first rows. */
    public List<String> units() {
        return List.copyOf(units.keySet());
    }

    public long rowCount() {
        return rowCount;
    }

    public TimeAxis axis() {
        return axis;
    }

    /** Empty if the file is one unit. */
    public Optional<String> unitColumn() {
        return unitColumn < 0 ? Optional.empty() : Optional.of(header.get(unitColumn));
    }

    /** Empty if rows are counted instead. */
    public Optional<String> timeColumn() {
        return timeColumn < 0 ? Optional.empty() : Optional.of(header.get(timeColumn));
    }

    /** The table's own spelling of a column's name. Throws if it has no such column. */
    public String column(String name) {
        return header.get(indexOf(name));
    }

    /** What the user should know about how the file was read. */
    public List<String> warnings() {
        return timeColumn < 0
                ? List.of(file + " has no time column, so rows are counted. Name one with --time.")
                : List.of();
    }

    /** Visits each unit's rows in time order; units may interleave. Rows of one time make up the waveforms. */
    public void forEach(Columns columns, Consumer<TableRow> visitor) {
        int[] signals = columns.signals().stream().mapToInt(this::indexOf).toArray();
        int[] conditions = columns.conditions().stream().mapToInt(this::indexOf).toArray();
        int[] waveforms = columns.waveforms().stream().mapToInt(this::indexOf).toArray();
        units.forEach((unit, rows) -> rows.forEach((time, samples) -> {
            double[] last = samples.get(samples.size() - 1);
            visitor.accept(new TableRow(
                    unit,
                    time,
                    new Observation(
                            axis.age(rows.firstKey(), time),
                            Arrays.stream(signals).mapToDouble(i -> last[i]).toArray(),
                            Arrays.stream(conditions).mapToDouble(i -> last[i]).toArray(),
                            Arrays.stream(waveforms)
                                    .mapToObj(i -> samples.stream()
                                            .mapToDouble(sample -> sample[i])
                                            .toArray())
                                    .toArray(double[][]::new))));
        }));
    }

    /** Each unit's whole history, marked as failed. */
    public List<Life> lives(Columns columns) {
        Map<String, List<Observation>> rows = new LinkedHashMap<>();
        forEach(
                columns,
                row -> rows.computeIfAbsent(row.unit(), unit -> new ArrayList<>())
                        .add(row.observation()));
        return rows.entrySet().stream()
                .map(unit -> new Life(unit.getKey(), unit.getValue(), true))
                .toList();
    }

    @Override
    public void close() {
        units.clear();
    }

    private int indexOf(String name) {
        int index = header.indexOf(name);
        if (index < 0) {
            throw new InputException("%s: there is no column '%s'. Use one of %s.".formatted(file, name, header));
        }
        return index;
    }

    private double time(String cell) {
        try {
            return axis == TimeAxis.NUMBERS
                    ? Double.parseDouble(cell)
                    : TimeAxis.micros(LocalDateTime.parse(cell.replace(' ', 'T').replace("Z", ""))
                            .toInstant(ZoneOffset.UTC));
        } catch (NumberFormatException | DateTimeParseException bad) {
            throw new InputException(
                    "%s: cannot read the time '%s'. Write numbers or ISO 8601 throughout.".formatted(file, cell), bad);
        }
    }

    private static double number(String cell) {
        try {
            return Double.parseDouble(cell);
        } catch (NumberFormatException text) {
            return Double.NaN;
        }
    }
}
