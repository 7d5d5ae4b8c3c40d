package io.wearline.tables;

import io.wearline.api.InputException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a row's time cells into a time on the table's axis. */
final class Clock {
    private static final Pattern ZONE_LINE = Pattern.compile("(?i)time ?zone\\W+(\\S+)\\s*$");

    private final Roles roles;
    private final Conventions conventions;
    private final ZoneId zone;
    private final Optional<ZoneId> stated;
    private final String file;
    /** The last two times of each series, which tell which pass through a repeated hour a time is in. */
    private final Map<String, double[]> recent = new HashMap<>();

    private boolean sawOffset;
    private boolean assumedUtc;

    /** The zone is the user's, else the one above the table, else {@code otherwise}, else UTC. */
    Clock(Parsed parsed, Optional<ZoneId> otherwise) {
        roles = parsed.roles();
        conventions = parsed.conventions();
        file = parsed.name();
        Remarks remarks = parsed.remarks();
        stated = parsed.options()
                .zone()
                .or(() -> parsed.layout().preamble().stream()
                        .map(ZONE_LINE::matcher)
                        .filter(Matcher::find)
                        .findFirst()
                        .flatMap(line -> zone(line.group(1), remarks)))
                .or(() -> otherwise);
        zone = stated.orElse(ZoneOffset.UTC);
        if (conventions.axis() == TimeAxis.TIMESTAMPS) {
            remarks.facts.put(
                    "time zone",
                    stated.map(ZoneId::getId).orElse("UTC where a time has no offset (--zone names another)"));
        }
    }

    /** NaN if the cells hold no time. */
    double time(Line line) {
        String cell = line.cell(roles.time());
        if (conventions.axis() == TimeAxis.NUMBERS) {
            return conventions.numbers().parse(cell);
        }
        String whole = conventions.packed() ? Dates.unpack(cell).orElse("") : cell;
        if (roles.clock() >= 0) {
            String clock = line.cell(roles.clock());
            whole = Dates.withoutMidnight(whole) + " "
                    + (clock.contains(":") ? clock : clock.replaceFirst("^(..)(..)(..)$", "$1:$2:$3"));
        }
        Optional<Dates.Stamp> stamp = Dates.parse(whole, conventions.dateOrder());
        if (stamp.isEmpty()) {
            return Double.NaN;
        }
        Optional<ZoneOffset> offset = stamp.get().offset();
        sawOffset |= offset.isPresent() && offset.get().getTotalSeconds() != 0;
        assumedUtc |= offset.isEmpty() && stated.isEmpty();
        return offset.isPresent()
                ? micros(stamp.get().local(), offset.get())
                : inZone(stamp.get().local(), line);
    }

    /** A time that a user typed, as a number or a date like the table's. NaN if it is neither. */
    double time(String text) {
        if (conventions.axis() == TimeAxis.NUMBERS) {
            return Numbers.POINT.parse(text);
        }
        return Dates.parse(Dates.unpack(text).orElse(text), conventions.dateOrder())
                .map(stamp -> TimeAxis.micros(stamp.local()
                        .atZone(stamp.offset().map(ZoneId.class::cast).orElse(zone))
                        .toInstant()))
                .orElse(Double.NaN);
    }

    double dayAfter(double time) {
        return TimeAxis.micros(TimeAxis.instant(time).atZone(zone).plusDays(1).toInstant());
    }

    Optional<ZoneId> statedZone() {
        return stated;
    }

    /** Whether this clock took times for UTC, while those of another had an offset from it. */
    boolean mayDisagreeWith(Clock other) {
        return assumedUtc && other.sawOffset;
    }

    private double inZone(LocalDateTime local, Line line) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw new InputException(
                    "%s:%d: the time %s does not exist in %s, where the clocks went forward. Check --zone; a logger that ignores daylight saving needs a fixed offset, such as +01:00."
                            .formatted(file, line.number(), local, zone));
        }
        double time = micros(local, offsets.get(0));
        if (zone.getRules().isFixedOffset()) {
            return time;
        }
        String series = (roles.unit() < 0 ? "" : line.cell(roles.unit())) + "\n"
                + (roles.isLong() ? line.cell(roles.tag()) : "");
        double[] last = recent.computeIfAbsent(series, first -> new double[] {Double.NaN, Double.NaN});
        if (offsets.size() > 1) {
            double later = micros(local, offsets.get(1));
            boolean newestFirst = last[1] < last[0] || last[1] > later;
            time = (newestFirst ? later < last[1] : time <= last[1]) ? later : time;
        }
        last[0] = last[1];
        last[1] = time;
        return time;
    }

    private static double micros(LocalDateTime local, ZoneOffset offset) {
        return TimeAxis.micros(local.toInstant(offset));
    }

    private static Optional<ZoneId> zone(String name, Remarks remarks) {
        try {
            return Optional.of(ZoneId.of(name));
        } catch (DateTimeException unknown) {
            remarks.warn("the time zone " + Cells.quote(name)
                    + " above the table is not known, so times are read as UTC. Give --zone.");
            return Optional.empty();
        }
    }
}
