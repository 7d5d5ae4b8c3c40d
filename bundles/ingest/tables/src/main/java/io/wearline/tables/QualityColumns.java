package io.wearline.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the columns that say whether a reading is good. The maps lead from a column of readings to its quality's. */
final class QualityColumns {
    private static final Pattern NAME = Pattern.compile(
            "(?i)(?<signal>.*?)[ ._/:-]*\\(?(?:opc ?)?(?:quality|(?<vague>status)|status[ _]?code)\\)?(?:[_.]\\d+)?");

    private QualityColumns() {}

    static Map<Integer, Integer> ofLong(Layout layout, ReadOptions options, int value, String file) {
        if (isSwitchedOff(options)) {
            return Map.of();
        }
        int column = options.quality()
                .map(name -> layout.require(name, file))
                .orElseGet(() -> layout.findAny("quality", "opcquality", "status", "statuscode", "status_code")
                        .orElse(-1));
        return column < 0 ? Map.of() : Map.of(value, column);
    }

    /**
     * "X Quality" is about X. A lone "Quality" is about the whole row; of several, each is about the columns before it.
     *
     * @param oneValue whether a column is called "value", which shows that a "status" beside it is its quality
     */
    static Map<Integer, Integer> ofWide(
            Layout layout, ReadOptions options, List<Integer> readings, boolean oneValue, String file) {
        Map<Integer, Integer> qualities = new HashMap<>();
        if (isSwitchedOff(options)) {
            return qualities;
        }
        Map<Integer, String> subjects = new HashMap<>();
        for (int column : readings) {
            Matcher name = NAME.matcher(layout.names().get(column));
            if (name.matches()) {
                boolean vague = name.group("vague") != null
                        && !oneValue
                        && options.goodQuality().isEmpty();
                if (holdsQualities(layout, column, vague)) {
                    subjects.put(column, name.group("signal"));
                }
            }
        }
        options.quality().ifPresent(name -> subjects.put(layout.require(name, file), ""));
        List<Integer> bare = subjects.keySet().stream()
                .filter(column -> "".equals(subjects.get(column)))
                .sorted()
                .toList();
        for (int column : readings) {
            if (!subjects.containsKey(column)) {
                String name = layout.names().get(column);
                Stream<Integer> own = subjects.entrySet().stream()
                        .filter(subject -> isAbout(subject.getValue(), name))
                        .map(Map.Entry::getKey);
                Optional<Integer> quality = Stream.concat(
                                own, bare.stream().filter(other -> bare.size() == 1 || other > column))
                        .findFirst();
                quality.ifPresent(found -> qualities.put(column, found));
            }
        }
        return qualities;
    }

    private static boolean isSwitchedOff(ReadOptions options) {
        return options.quality().filter("none"::equalsIgnoreCase).isPresent();
    }

    private static boolean isAbout(String subject, String name) {
        return !subject.isEmpty()
                && name.regionMatches(true, 0, subject, 0, subject.length())
                && name.substring(subject.length()).matches("(?i)([ ._/:-]*\\(?value\\)?)?( *[\\[(].*)?");
    }

    /** A "status" may be the machine's, and a "quality" with fractions the product's. */
    private static boolean holdsQualities(Layout layout, int column, boolean vagueName) {
        return vagueName
                ? layout.cells(column).anyMatch(QualityCodes::isUnmistakable)
                : layout.cells(column)
                        .mapToDouble(cell -> Numbers.POINT.parse(cell.replace(',', '.')))
                        .noneMatch(code -> Math.abs(code - Math.rint(code)) > 0);
    }
}
