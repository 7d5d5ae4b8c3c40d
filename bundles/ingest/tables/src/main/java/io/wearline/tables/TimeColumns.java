package io.wearline.tables;

import io.wearline.api.InputException;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Where a row's time is; -1 where there is no such column.
 *
 * @param clock the time of day, where {@code time} holds only the date
 */
record TimeColumns(int time, int clock) {
    private static final Pattern CLOCK_NAME =
            Pattern.compile("(?i)(time( ?stamp| of day)?|datetime|clock|(uhr)?zeit|heure|h?ora|tijd)(\\s*[\\[(].*)?");
    private static final Pattern COPY_NUMBER = Pattern.compile("[_. ]?\\d+$");
    private static final Pattern TAGS_TIME = Pattern.compile("(?i).+[ ._/-]\\(?(date ?)?time(stamp)?\\)?");

    /** A date and a time of day are joined whichever of the two is named. */
    static TimeColumns of(Layout layout, Optional<String> given, String file) {
        int time = given.map(name -> layout.require(name, file)).orElseGet(() -> find(layout));
        if (time < 0) {
            return new TimeColumns(-1, -1);
        }
        if (layout.mostly(time, Dates::isTimeOfDay)) {
            return new TimeColumns(
                    nearestDate(layout, time)
                            .orElseThrow(() -> new InputException(
                                    "%s: the time column has times of day but no date. Export the date too, or give elapsed time as a number."
                                            .formatted(file))),
                    time);
        }
        if (isPackedClock(layout, time)) {
            OptionalInt date = layout.findAny("date", "datum");
            if (date.isPresent() && holdsDays(layout, date.getAsInt())) {
                return new TimeColumns(date.getAsInt(), time);
            }
        }
        return new TimeColumns(time, holdsDays(layout, time) ? clockFor(layout, time) : -1);
    }

    /** Whether a column's dates are bare digits, such as 20260131. */
    static boolean holdsPackedDates(Layout layout, int column) {
        return layout.everyNumber(column, cell -> Dates.unpack(cell).isPresent());
    }

    /** Where each tag has a time column of its own: the further ones, each with the column that it repeats. */
    Map<Integer, Integer> twins(Layout layout) {
        Map<Integer, Integer> twins = new TreeMap<>();
        for (int first : new int[] {time, clock}) {
            layout.columns()
                    .filter(other -> first >= 0 && other != time && other != clock && isTwin(layout, first, other))
                    .forEach(other -> twins.put(other, first));
        }
        return twins;
    }

    private static boolean isTwin(Layout layout, int first, int other) {
        String name = layout.names().get(first);
        String otherName = layout.names().get(other);
        if (layout.header().isEmpty()) {
            return other > first + 1 && holdsDates(layout, first) && startsPair(layout, other);
        }
        if (layout.isUnnamed(other)
                || (TAGS_TIME.matcher(name).matches()
                        && TAGS_TIME.matcher(otherName).matches())) {
            return Math.abs(other - first) > 1 && holdsDates(layout, first) && startsPair(layout, other);
        }
        return !layout.isUnnamed(first) && stem(name).equalsIgnoreCase(stem(otherName));
    }

    private static boolean startsPair(Layout layout, int column) {
        return layout.mostly(column, Dates::isDate) && layout.mostly(column + 1, Cells::isNumber);
    }

    private static String stem(String name) {
        String stem = COPY_NUMBER.matcher(name).replaceFirst("");
        return stem.length() > 1 ? stem : name;
    }

    private static int find(Layout layout) {
        return layout.findAny("time", "timestamp", "datetime")
                .orElseGet(() -> layout.columns()
                        .filter(column -> layout.mostly(column, Dates::isDate))
                        .findFirst()
                        .orElseGet(() -> layout.columns()
                                .filter(column -> layout.names().get(column).matches("(?i)time\\s*[\\[(].*|date"))
                                .findFirst()
                                .orElse(layout.isUnnamed(0) && layout.mostly(0, Cells::isNumber) ? 0 : -1)));
    }

    private static Optional<Integer> nearestDate(Layout layout, int clock) {
        return layout.columns()
                .filter(column -> holdsDates(layout, column))
                .boxed()
                .min(Comparator.comparing(
                                (Integer column) -> !layout.names().get(column).equalsIgnoreCase("date"))
                        .thenComparing(column -> Math.abs(column - clock)));
    }

    private static int clockFor(Layout layout, int date) {
        return layout.columns()
                .filter(column -> CLOCK_NAME.matcher(layout.names().get(column)).matches()
                        && (layout.mostly(column, Dates::isTimeOfDay) || isPackedClock(layout, column)))
                .findFirst()
                .orElse(layout.mostly(date + 1, Dates::isTimeOfDay) ? date + 1 : -1);
    }

    private static boolean isPackedClock(Layout layout, int column) {
        return layout.everyNumber(column, cell -> cell.matches("([01]\\d|2[0-3])([0-5]\\d){2}"));
    }

    private static boolean holdsDates(Layout layout, int column) {
        return layout.mostly(column, Dates::isDate) || holdsPackedDates(layout, column);
    }

    private static boolean holdsDays(Layout layout, int column) {
        return holdsDates(layout, column)
                && layout.cells(column).noneMatch(cell -> Dates.hasClock(Dates.withoutMidnight(cell)));
    }
}
