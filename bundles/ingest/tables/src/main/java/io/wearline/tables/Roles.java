package io.wearline.tables;

import io.wearline.api.InputException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What each special column is for; -1 where there is none.
 *
 * @param clock the time of day, where {@code time} holds only the date
 * @param tag in a long table, the column that names each row's signal; then {@code value} is its reading
 */
record Roles(int unit, int time, int clock, int tag, int value, int quality) {
    static Roles of(Layout layout, ReadOptions options, String file) {
        int unit = options.unit()
                .map(name -> require(layout, name, file))
                .orElseGet(() -> layout.findAny("unit").orElse(-1));
        int time = options.time().map(name -> require(layout, name, file)).orElseGet(() -> timeColumn(layout));
        int clock = -1;
        if (time >= 0 && layout.mostly(time, Dates::isTimeOfDay)) {
            clock = time;
            time = first(layout, Dates::isDate)
                    .orElseThrow(() -> new InputException(
                            "%s: the time column has times of day but no date. Export the date too, or give elapsed time as a number."
                                    .formatted(file)));
        } else if (time >= 0
                && time + 1 < layout.names().size()
                && layout.mostly(time, cell -> Dates.isDate(cell) && (!cell.contains(":") || cell.endsWith("T00:00")))
                && layout.mostly(time + 1, Dates::isTimeOfDay)) {
            clock = time + 1;
        }
        int value = layout.findAny("value", "val", "_value", "reading", "wert").orElse(-1);
        int tag = layout.findAny(
                        "tag",
                        "tagname",
                        "tag name",
                        "tag_name",
                        "tagpath",
                        "signal",
                        "sensor",
                        "variable",
                        "point",
                        "_field",
                        "name")
                .orElse(-1);
        return tag < 0 || value < 0 || time < 0 || tag == unit
                ? new Roles(unit, time, clock, -1, -1, -1)
                : new Roles(
                        unit,
                        time,
                        clock,
                        tag,
                        value,
                        layout.findAny("quality", "status", "statuscode").orElse(-1));
    }

    boolean isLong() {
        return tag >= 0;
    }

    boolean holdsReadings(int column) {
        return isLong() ? column == value : column != unit && column != time && column != clock;
    }

    Roles withoutUnit() {
        return new Roles(-1, time, clock, tag, value, quality);
    }

    private static int timeColumn(Layout layout) {
        OptionalInt named = layout.findAny("time", "timestamp", "datetime");
        OptionalInt dated = named.isPresent() ? named : first(layout, Dates::isDate);
        if (dated.isPresent()) {
            return dated.getAsInt();
        }
        OptionalInt withUnit = IntStream.range(0, layout.names().size())
                .filter(i -> layout.names().get(i).matches("(?i)time\\s*[\\[(].*|date"))
                .findFirst();
        boolean unnamedFirst =
                !layout.header().isEmpty() && layout.header().get(0).isBlank() && layout.mostly(0, Cells::isNumber);
        return withUnit.orElse(unnamedFirst ? 0 : -1);
    }

    private static OptionalInt first(Layout layout, Predicate<String> test) {
        return IntStream.range(0, layout.names().size())
                .filter(column -> layout.mostly(column, test))
                .findFirst();
    }

    private static int require(Layout layout, String name, String file) {
        return layout.find(name).orElseThrow(() -> noColumn(file, name, layout.names()));
    }

    static InputException noColumn(String file, String name, List<String> names) {
        return new InputException(
                "%s: there is no column '%s'. Use one of %s."
                        .formatted(file, name, names.size() > 60 ? names.subList(0, 60) + " and more" : names),
                new NoSuchElementException(name));
    }
}
