package io.wearline.tables;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the cells of one signal, and keeps count of what they were. */
final class Readings {
    final String name;

    private final Numbers numbers;
    private final Set<String> sentinelWords;
    private final double[] sentinels;
    private long values;
    private long marked;
    private long words;
    private String firstWord = "";

    Readings(String name, Numbers numbers, List<String> missing) {
        this.name = name;
        this.numbers = numbers;
        sentinelWords =
                missing.stream().map(word -> word.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
        sentinels = missing.stream()
                .mapToDouble(word -> (word.contains(",") ? numbers : Numbers.POINT).parse(word))
                .toArray();
    }

    /** The value, or NaN if there is none. */
    double read(String cell, long line) {
        double value = numbers.parse(cell);
        for (double sentinel : sentinels) {
            if (value == sentinel) {
                return missing();
            }
        }
        if (Double.isNaN(value) && !cell.isEmpty()) {
            String word = cell.toLowerCase(Locale.ROOT);
            if (Cells.isMissing(word) || sentinelWords.contains(word)) {
                return missing();
            }
            value = switch (word) {
                case "true", "on" -> 1;
                case "false", "off" -> 0;
                default -> Double.NaN;
            };
            if (Double.isNaN(value) && words++ == 0) {
                firstWord = Cells.quote(cell) + " on line " + line;
            }
        }
        values += Double.isNaN(value) ? 0 : 1;
        return value;
    }

    /** Whether {@link #read} could make a value of it. */
    boolean isReading(String cell) {
        return !Double.isNaN(numbers.parse(cell)) || cell.matches("(?i)true|false|on|off");
    }

    double missing() {
        marked++;
        return Double.NaN;
    }

    boolean hasValues() {
        return values > 0;
    }

    /** Whether it is a signal, if perhaps one that was bad throughout, rather than text. */
    boolean isNumeric() {
        return values + marked > words && (values > 0 || words == 0);
    }

    void report(Remarks remarks) {
        if (words > 0 && isNumeric()) {
            remarks.warn(
                    "%s has %d cell%s that cannot be read as a number, first %s. They count as missing; --missing declares such words, and --decimal sets the decimal mark."
                            .formatted(name, words, words == 1 ? "" : "s", firstWord));
        } else if (values > 0 && !isNumeric()) {
            remarks.warn("%s is mostly text, such as %s, so it is no signal.".formatted(name, firstWord));
        }
    }
}
