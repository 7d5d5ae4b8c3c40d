package io.wearline.tables;

import io.wearline.api.InputException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * When each unit's lives ended, and whether by failure. A row at the very time of an event belongs to the life that ends.
 * If an event has only a date, that day's later rows may be of either life, so they belong to neither.
 */
final class MaintenanceLog {
    static final MaintenanceLog NONE = new MaintenanceLog(Map.of());

    private static final List<String> EVENTS = List.of("failed", "replaced", "repaired");

    private final Map<String, NavigableMap<Double, Event>> events;

    /** It happened at its time in the log, or else after that and before {@code latest}. */
    private record Event(boolean failed, double latest) {
        Event merge(Event other) {
            return new Event(failed || other.failed, Math.max(latest, other.latest));
        }
    }

    private MaintenanceLog(Map<String, NavigableMap<Double, Event>> events) {
        this.events = events;
    }

    static MaintenanceLog read(Path file, Parsed table, Clock tableClock, List<String> units, Consumer<String> warn) {
        TimeAxis axis = table.conventions().axis();
        return Parsed.read(file, table.options().datesOnly(), log -> {
            int event = log.layout().findAny("event").orElse(-1);
            if (event < 0
                    || log.roles().time() < 0
                    || (log.roles().unit() < 0 && units.size() > 1)
                    || log.conventions().axis() != axis) {
                throw new InputException(
                        "%s: a maintenance log needs the columns unit, time and event, with times as %s like the table's."
                                .formatted(file, axis.name().toLowerCase(Locale.ROOT)));
            }
            Map<String, NavigableMap<Double, Event>> events = new LinkedHashMap<>();
            Clock clock = new Clock(log, tableClock.statedZone());
            log.lines().scan(line -> {
                if (!log.layout().skips(line)) {
                    String what = line.cell(event).toLowerCase(Locale.ROOT);
                    double time = clock.time(line);
                    if (!EVENTS.contains(what) || Double.isNaN(time)) {
                        throw new InputException("%s:%d: cannot read %s at %s. Give a time, and one of %s."
                                .formatted(
                                        file,
                                        line.number(),
                                        Cells.quote(what),
                                        Cells.quote(line.cell(log.roles().time())),
                                        EVENTS));
                    }
                    String unit = log.roles().unit() < 0
                            ? units.get(0)
                            : Cells.name(line.cell(log.roles().unit()));
                    events.computeIfAbsent(unit, first -> new TreeMap<>())
                            .merge(
                                    time,
                                    new Event(
                                            what.equals("failed"), isDateOnly(log, line) ? clock.dayAfter(time) : time),
                                    Event::merge);
                }
                return true;
            });
            if (clock.mayDisagreeWith(tableClock)) {
                log.remarks()
                        .warn(
                                "its times are read as UTC, while the table's have an offset. If they are local, give --zone.");
            }
            log.remarks().warnings().forEach(warn);
            events.keySet().stream()
                    .filter(unit -> !units.contains(unit))
                    .forEach(unit -> warn.accept("%s: the unit %s is not in the table, so its events are left out."
                            .formatted(file, Cells.quote(unit))));
            return new MaintenanceLog(events);
        });
    }

    private static boolean isDateOnly(Parsed log, Line line) {
        String cell = line.cell(log.roles().time());
        return log.conventions().axis() == TimeAxis.TIMESTAMPS
                && log.roles().clock() < 0
                && !Dates.hasClock(log.lines().typed() ? Dates.withoutMidnight(cell) : cell);
    }

    /** Whether a time lies within the day of an event that has only a date. */
    boolean isInDoubt(String unit, double time) {
        NavigableMap<Double, Event> own = events.get(unit);
        Map.Entry<Double, Event> before = own == null ? null : own.lowerEntry(time);
        return before != null && time < before.getValue().latest();
    }

    /** The life that holds a time, with the log's verdict on it. */
    Span life(String unit, double time) {
        if (this == NONE) {
            return new Span(unit, Double.POSITIVE_INFINITY, true);
        }
        NavigableMap<Double, Event> own = events.getOrDefault(unit, Collections.emptyNavigableMap());
        Map.Entry<Double, Event> end = own.ceilingEntry(time);
        return new Span(
                unit + "#" + (own.headMap(time).size() + 1),
                end == null ? Double.POSITIVE_INFINITY : end.getKey(),
                end != null && end.getValue().failed());
    }

    record Span(String name, double end, boolean failed) {}
}
