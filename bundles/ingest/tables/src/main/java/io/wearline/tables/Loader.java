package io.wearline.tables;

import io.wearline.api.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads every row of a file into a spool: unit, time, and then each column, or in a long table the tag and its value. */
final class Loader {
    static final int UNIT = 0;
    static final int TIME = 1;
    static final int FIRST = 2;

    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?(totals?|sum|summe|average|mean)\\W*");
    /** More rows than this without a time are no footer. */
    private static final int FOOTER_LINES = 20;

    final Spool spool;
    final Roles roles;
    final Clock clock;
    final List<Readings> signals = new ArrayList<>();
    final Map<String, Integer> units = new LinkedHashMap<>();

    private final Parsed parsed;
    private final QualityCodes codes;
    private final HiddenUnits hidden;
    /** For each column, whether it holds readings, and the column of their quality or -1. */
    private final boolean[] read;

    private final int[] quality;
    private final double[] record;
    private final Map<String, Integer> spellings = new HashMap<>();
    private final Map<String, Integer> tags = new HashMap<>();
    private final Map<Integer, Integer> unitOfTag = new HashMap<>();
    private final List<Line> footer = new ArrayList<>();
    private int[] counts = new int[1];
    private boolean tagSpansUnits;
    private @Nullable Line firstWithoutUnit;

    private Loader(Parsed parsed, Roles roles) throws IOException {
        this.parsed = parsed;
        this.roles = roles;
        clock = new Clock(parsed, Optional.empty());
        codes = QualityCodes.of(parsed);
        hidden = new HiddenUnits(parsed.layout(), roles);
        quality = parsed.layout()
                .columns()
                .map(column -> roles.qualities().getOrDefault(column, -1))
                .toArray();
        read = new boolean[quality.length];
        parsed.layout().columns().forEach(column -> read[column] = roles.holdsReadings(column));
        if (!roles.isLong()) {
            parsed.layout().names().forEach(name -> signals.add(readings(name)));
        }
        record = new double[FIRST + (roles.isLong() ? 2 : signals.size())];
        spool = new Spool(record.length);
    }

    static Loader load(Parsed parsed) throws IOException {
        Loader loader = load(parsed, parsed.roles());
        if ((loader.unitsMayBeMeasures() && loader.units.size() > 1 && !loader.tagSpansUnits)
                || loader.units.keySet().equals(Set.of(""))) {
            loader.spool.close();
            parsed.remarks()
                    .warn(
                            "each tag has one 'unit', so that column is taken for units of measure. If it names machines, give --unit.");
            loader = load(parsed, parsed.roles().withoutUnit());
        }
        Line nameless = loader.firstWithoutUnit;
        if (nameless != null) {
            loader.spool.close();
            throw loader.noUnit(nameless);
        }
        loader.signals.forEach(signal -> signal.report(parsed.remarks()));
        loader.codes.report();
        loader.hidden.report(parsed.remarks());
        return loader;
    }

    private static Loader load(Parsed parsed, Roles roles) throws IOException {
        Loader loader = new Loader(parsed, roles);
        try {
            parsed.lines().scan(line -> {
                if (!parsed.layout().skips(line)) {
                    loader.take(line);
                }
                return true;
            });
            if (loader.spool.size() == 0) {
                throw loader.footer.isEmpty()
                        ? new InputException(parsed.name() + ": no row has a time. Name the right column with --time.")
                        : loader.unreadableTime(loader.footer.get(0));
            }
            loader.footer.forEach(line -> parsed.remarks()
                    .warn(line.number(), "a row after the data has no readable time or is a total, and is left out."));
            return loader;
        } catch (IOException | RuntimeException failed) {
            loader.spool.close();
            throw failed;
        }
    }

    /** In a long table, a column that is merely called "unit" may hold mm/s, or nothing. */
    private boolean unitsMayBeMeasures() {
        return roles.isLong() && parsed.options().unit().isEmpty();
    }

    private void take(Line line) {
        roles.twins().forEach((twin, first) -> checkSameTime(line, first, twin));
        double time = roles.time() < 0 ? 0 : clock.time(line);
        if (roles.time() >= 0 && line.cell(roles.time()).isEmpty() && footer.isEmpty()) {
            parsed.remarks().warn(line.number(), "a row has no time, and is left out.");
        } else if (Double.isNaN(time) || isSummary(line)) {
            footer.add(line);
            if (footer.size() > FOOTER_LINES) {
                throw unreadableTime(footer.get(0));
            }
        } else if (!footer.isEmpty()) {
            throw unreadableTime(footer.get(0));
        } else {
            store(line, time);
        }
    }

    private void checkSameTime(Line line, int first, int twin) {
        if (!line.cell(twin).isEmpty() && !line.cell(twin).equals(line.cell(first))) {
            throw new InputException(
                    "%s:%d: the table has several time columns, and they differ: %s in column %d, %s in column %d. Export all tags at the same times, or as rows of tag, time and value."
                            .formatted(
                                    parsed.name(),
                                    line.number(),
                                    Cells.quote(line.cell(first)),
                                    first + 1,
                                    Cells.quote(line.cell(twin)),
                                    twin + 1));
        }
    }

    private boolean isSummary(Line line) {
        String first = line.cell(0);
        return spool.size() > 0
                && !first.isEmpty()
                && Character.isLetter(first.charAt(0))
                && roles.tag() != 0
                && !spellings.containsKey(first)
                && SUMMARY.matcher(first).matches();
    }

    private void store(Line line, double time) {
        checkWidth(line);
        if (spool.size() == Limits.ROWS) {
            throw Limits.over(parsed.name(), "rows", Limits.ROWS);
        }
        int unit = unit(line);
        hidden.see(line);
        record[UNIT] = unit;
        record[TIME] = roles.time() < 0 ? counts[unit]++ : time;
        if (roles.isLong()) {
            int tag = tag(line);
            boolean named = roles.unit() >= 0 && !line.cell(roles.unit()).isEmpty();
            tagSpansUnits |= named && unitOfTag.computeIfAbsent(tag, first -> unit) != unit;
            record[FIRST] = tag;
            record[FIRST + 1] = reading(line, roles.value(), signals.get(tag));
        } else {
            for (int column = 0; column < signals.size(); column++) {
                record[FIRST + column] = read[column] ? reading(line, column, signals.get(column)) : Double.NaN;
            }
        }
        spool.add(record);
    }

    private double reading(Line line, int column, Readings signal) {
        String cell = line.cell(column);
        // In a wide table, text beside the readings stays text whatever the row's quality.
        boolean rejected = quality[column] >= 0
                && (roles.isLong() || signal.isReading(cell))
                && codes.rejects(line, column, quality[column]);
        return rejected ? signal.missing() : signal.read(cell, line.number());
    }

    private void checkWidth(Line line) {
        int columns = Math.max(
                parsed.layout().names().size(), parsed.layout().header().size());
        if (line.cells().size() > columns && line.width() > columns) {
            throw new InputException(
                    "%s:%d: the row has %d cells for %d columns. Quote cells that contain the separator, or give --separator."
                            .formatted(parsed.name(), line.number(), line.width(), columns));
        }
        if (line.cells().size() < parsed.layout().names().size()
                && !parsed.lines().typed()) {
            parsed.remarks().warn(line.number(), "a row has too few cells, so its last columns count as missing.");
        }
    }

    private int unit(Line line) {
        String cell = roles.unit() < 0 ? "1" : line.cell(roles.unit());
        if (cell.isEmpty() && firstWithoutUnit == null) {
            if (!unitsMayBeMeasures()) {
                throw noUnit(line);
            }
            firstWithoutUnit = line;
        }
        int unit = spellings.computeIfAbsent(
                cell,
                first -> units.computeIfAbsent(
                        Cells.name(cell).replaceFirst("^(\\d+)[.,]0$", "$1"), name -> units.size()));
        if (unit == Limits.UNITS) {
            throw Limits.over(parsed.name(), "units", Limits.UNITS);
        }
        counts = unit < counts.length ? counts : Arrays.copyOf(counts, 2 * unit);
        return unit;
    }

    private int tag(Line line) {
        return tags.computeIfAbsent(Cells.name(line.cell(roles.tag())), name -> {
            if (signals.size() == Limits.COLUMNS) {
                throw Limits.over(parsed.name(), "tags", Limits.COLUMNS);
            }
            signals.add(readings(name));
            return signals.size() - 1;
        });
    }

    private InputException noUnit(Line line) {
        return new InputException("%s:%d: the row names no unit. Fill the column '%s' in every row."
                .formatted(parsed.name(), line.number(), parsed.layout().names().get(roles.unit())));
    }

    private Readings readings(String name) {
        return new Readings(
                name, parsed.conventions().numbers(), parsed.options().missing());
    }

    private InputException unreadableTime(Line line) {
        return new InputException(
                isSummary(line)
                        ? "%s:%d: a row of totals lies among the data. Remove it."
                                .formatted(parsed.name(), line.number())
                        : "%s:%d: cannot read the time %s. Write every time as a number, or every one as a date such as 2026-03-31 14:05:00, and check --time and --date-order."
                                .formatted(parsed.name(), line.number(), Cells.quote(line.cell(roles.time()))));
    }
}
