package io.wearline.tables;

import io.wearline.api.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;

/** Tells good readings from bad by their quality. Systems disagree on codes, even on 0, so unknown ones are refused. */
final class QualityCodes {
    private static final Pattern GOOD = Pattern.compile("(good|uncertain).*|ok|true|valid|");
    private static final Pattern BAD = Pattern.compile("bad.*|false|invalid");
    private static final Pattern HEX = Pattern.compile("0x\\p{XDigit}{1,8}");
    private static final long NO_CODE = Long.MIN_VALUE;
    private static final int MOST_CODES = 12;

    private final List<String> given;
    private final LongPredicate goodCode;
    private final Remarks remarks;
    private String firstUnknown = "";
    private String firstDropped = "";
    private long dropped;

    private QualityCodes(List<String> given, LongPredicate goodCode, Remarks remarks) {
        this.given = given;
        this.goodCode = goodCode;
        this.remarks = remarks;
    }

    /** Reads as far as it takes to know the convention. */
    static QualityCodes of(Parsed parsed) throws IOException {
        List<String> given = parsed.options().goodQuality().stream()
                .map(word -> word.strip().toLowerCase(Locale.ROOT))
                .toList();
        Set<Integer> columns = parsed.roles().qualityColumns();
        if (!given.isEmpty() && columns.isEmpty()) {
            throw new InputException(parsed.name()
                    + ": --good-quality is given, but no quality column is found. Name it with --quality.");
        }
        if (!given.isEmpty() || columns.isEmpty()) {
            List<Long> codes = given.stream().map(QualityCodes::code).toList();
            return new QualityCodes(given, codes::contains, parsed.remarks());
        }
        SortedSet<Long> seen = new TreeSet<>();
        parsed.lines().scan(line -> {
            for (int column : columns) {
                long code = parsed.layout().skips(line) ? NO_CODE : code(line.cell(column));
                if (code != NO_CODE && (seen.size() < MOST_CODES || isGoodInDa(code) || !fitsUa(code))) {
                    seen.add(code);
                }
            }
            return seen.size() < 100 && seen.stream().noneMatch(QualityCodes::isGoodInDa);
        });
        return new QualityCodes(given, convention(seen, parsed), parsed.remarks());
    }

    /** Whether nothing but a reading's quality would be written so. */
    static boolean isUnmistakable(String cell) {
        return cell.matches("(?i)(good|uncertain).*|192|0x[048]\\p{XDigit}{7}");
    }

    /** Whether a reading's quality rules it out. */
    boolean rejects(Line line, int reading, int quality) {
        if (isGood(line.cell(quality), line)) {
            return false;
        }
        if (!Cells.isMissing(line.cell(reading)) && dropped++ == 0) {
            firstDropped = Cells.quote(line.cell(quality)) + " on line " + line.number();
        }
        return true;
    }

    void report() {
        if (dropped > 0) {
            remarks.warn(
                    "%d reading%s as missing for bad quality, first %s. --good-quality lists the qualities to keep."
                            .formatted(dropped, dropped == 1 ? " counts" : "s count", firstDropped));
        }
        if (!firstUnknown.isEmpty()) {
            remarks.warn("the quality " + firstUnknown
                    + " is not known, so its readings are kept. List the good ones with --good-quality.");
        }
    }

    private boolean isGood(String cell, Line line) {
        String word = cell.toLowerCase(Locale.ROOT);
        long code = code(word);
        if (code != NO_CODE) {
            return goodCode.test(code);
        }
        if (!given.isEmpty()) {
            return word.isEmpty() || given.contains(word);
        }
        if (GOOD.matcher(word).matches()) {
            return true;
        }
        // "I/O Timeout" is a fault, while "-" or "n/a" only says that there is no quality.
        if (Cells.isMissing(word)
                ? word.length() > 4 || word.equals("bad")
                : BAD.matcher(word).matches()) {
            return false;
        }
        if (firstUnknown.isEmpty() && !Cells.isMissing(word)) {
            firstUnknown = Cells.quote(cell) + " on line " + line.number();
        }
        return true;
    }

    private static LongPredicate convention(SortedSet<Long> seen, Parsed parsed) {
        if (seen.stream().anyMatch(QualityCodes::isGoodInDa)) {
            parsed.remarks().facts.put("quality codes", "OPC DA, where 192 is good and 0 is bad");
            return code -> isGoodInDa(code) || (code >= 64 && code < 128);
        }
        if (seen.stream().allMatch(QualityCodes::fitsUa)) {
            if (!seen.isEmpty()) {
                parsed.remarks().facts.put("quality codes", "OPC UA, where 0 is good");
            }
            return code -> code >= 0 && code < 0x8000_0000L;
        }
        if (seen.size() == 1) {
            parsed.remarks().facts.put("quality codes", "all are " + seen.first() + ", which is taken for good");
            return code -> true;
        }
        throw new InputException(
                "%s: the column '%s' has the quality codes %s, and systems differ on which are good. List those, as in --good-quality %d, or give --quality none if it is no quality."
                        .formatted(
                                parsed.name(),
                                parsed.layout()
                                        .names()
                                        .get(new TreeSet<>(parsed.roles().qualityColumns()).first()),
                                seen.stream().limit(MOST_CODES).toList(),
                                seen.first()));
    }

    /** OPC HDA adds flags above the lowest 16 bits. */
    private static boolean isGoodInDa(long code) {
        return code > 0 && code < 0x4000_0000L && (code & 0xffff) >= 192 && (code & 0xffff) <= 219;
    }

    /** The meaning of an OPC UA code is in its upper 16 bits, which some exports write with a sign. */
    private static boolean fitsUa(long code) {
        return code == 0 || Math.abs(code) > 0xffff;
    }

    private static long code(String cell) {
        double number = Numbers.POINT.parse(cell);
        if (!Double.isNaN(number)) {
            return (long) number;
        }
        return HEX.matcher(cell).matches() ? Long.parseLong(cell.substring(2), 16) : NO_CODE;
    }
}
