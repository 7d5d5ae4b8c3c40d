package io.wearline.stream.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;

/** A time in a message: microseconds since 1970 if it is a timestamp, else a plain number. */
public record Stamp(double value, boolean timestamp) {
    /** Up to here a double holds every microsecond. */
    private static final double LATEST = 0x1p53;

    public static Stamp of(Instant time) {
        return new Stamp(time.getEpochSecond() * 1e6 + Math.floorDiv(time.getNano(), 1000), true);
    }

    static Stamp read(String name, JsonNode node) {
        if (Fields.isNumber(node) && Math.abs(node.doubleValue()) < Double.MAX_VALUE / 2) {
            return new Stamp(node.doubleValue(), false);
        }
        try {
            Stamp stamp = of(OffsetDateTime.parse(node.asText()).toInstant());
            if (Math.abs(stamp.value) < LATEST) {
                return stamp;
            }
        } catch (DateTimeParseException bad) {
            throw Fields.wrong(name, node, "a number, or a time with its offset, such as \"2027-03-01T06:00:00Z\"");
        }
        throw Fields.wrong(name, node, "a time in the years 1700 to 2250");
    }

    public Instant instant() {
        return Instant.EPOCH.plus((long) value, ChronoUnit.MICROS);
    }

    void write(String name, ObjectNode message) {
        if (timestamp) {
            message.put(name, toString());
        } else {
            message.put(name, value);
        }
    }

    @Override
    public String toString() {
        return timestamp ? instant().toString() : Double.toString(value);
    }
}
