package io.wearline.tables;

import io.wearline.api.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What each special column is for; -1 where there is none.
 *
 * @param clock the time of day, where {@code time} holds only the date
 * @param tag in a long table, the column that names each row's signal; then {@code value} is its reading
 * @param index a column that only numbers the rows
 * @param twins further time columns, each with the one that it must agree with
 * @param qualities the quality column of each column of readings that has one
 */
record Roles(
        int unit,
        int time,
        int clock,
        int tag,
        int value,
        int index,
        Map<Integer, Integer> twins,
        Map<Integer, Integer> qualities) {
    private static final List<String> TAG_NAMES = List.of(
            "tag",
            "tagname",
            "tag name",
            "tag_name",
            "tagpath",
            "tagid",
            "tag id",
            "tag_id",
            "signal",
            "sensor",
            "variable",
            "point",
            "_field",
            "name");
    private static final List<String> VALUE_NAMES = List.of("value", "val", "_value", "reading", "wert");

    static Roles of(Layout layout, ReadOptions options, String file) {
        TimeColumns times = TimeColumns.of(layout, options.time(), file);
        int time = times.time();
        int unit = column(layout, options.unit(), List.of("unit"), file, time);
        int tag = column(layout, options.tag(), TAG_NAMES, file, time, unit);
        int value = column(layout, options.value(), VALUE_NAMES, file, time, unit, tag);
        if (tag >= 0 && value >= 0 && time >= 0) {
            Map<Integer, Integer> quality = QualityColumns.ofLong(layout, options, value, file);
            return new Roles(unit, time, times.clock(), tag, value, -1, Map.of(), quality);
        }
        if (options.tag().isPresent() || options.value().isPresent()) {
            throw new InputException("%s: a long table needs columns of tags, values and times. Give %s, one of %s."
                    .formatted(file, tag < 0 ? "--tag" : value < 0 ? "--value" : "--time", layout.names()));
        }
        int index = time > 0 && unit != 0 && numbersTheRows(layout) ? 0 : -1;
        Map<Integer, Integer> twins = times.twins(layout);
        Roles wide = new Roles(unit, time, times.clock(), -1, -1, index, twins, Map.of());
        List<Integer> readings =
                layout.columns().filter(wide::holdsReadings).boxed().toList();
        Map<Integer, Integer> qualities = QualityColumns.ofWide(layout, options, readings, value >= 0, file);
        return new Roles(unit, time, times.clock(), -1, -1, index, twins, qualities);
    }

    boolean isLong() {
        return tag >= 0;
    }

    boolean holdsReadings(int column) {
        return isLong() ? column == value : isFree(column);
    }

    /** Whether a column has no special role. */
    boolean isFree(int column) {
        return IntStream.of(unit, time, clock, tag, value, index).noneMatch(special -> special == column)
                && !twins.containsKey(column)
                && !qualities.containsValue(column);
    }

    Set<Integer> qualityColumns() {
        return Set.copyOf(qualities.values());
    }

    Roles withoutUnit() {
        return new Roles(-1, time, clock, tag, value, index, twins, qualities);
    }

    /** The column that the user named, else the first with a usual name that has no other role. */
    private static int column(Layout layout, Optional<String> given, List<String> usual, String file, int... taken) {
        int column = given.map(name -> Stream.of(layout.require(name, file)))
                .orElseGet(() -> usual.stream()
                        .flatMap(name -> layout.find(name).stream().boxed()))
                .filter(found -> IntStream.of(taken).noneMatch(other -> other == found))
                .findFirst()
                .orElse(-1);
        if (column < 0 && given.isPresent()) {
            throw new InputException(
                    "%s: the column '%s' would have two roles. Give --unit, --time, --tag and --value a column each."
                            .formatted(file, given.get()));
        }
        return column;
    }

    /** Whether the first column is unnamed and mostly counts up by one, as the index of a data frame does. */
    private static boolean numbersTheRows(Layout layout) {
        if (!layout.isUnnamed(0) || !layout.everyNumber(0, cell -> cell.matches("\\d+"))) {
            return false;
        }
        double[] counts = layout.cells(0).mapToDouble(Numbers.POINT::parse).toArray();
        long steps = IntStream.range(1, counts.length)
                .filter(i -> counts[i] == counts[i - 1] + 1)
                .count();
        return 2 * steps >= counts.length - 1;
    }
}
