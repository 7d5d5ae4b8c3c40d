package io.wearline.tables;

import io.wearline.api.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table's data begins, and what its columns are called.
 *
 * @param header the cells of the row of names, to know it if it comes again; empty if the file has none
 * @param sample the first rows of data
 * @param preamble the text above the header
 */
record Layout(List<String> names, List<String> header, List<Line> sample, List<String> preamble) {
    static final int SAMPLE = 300;

    private static final Pattern TIME_NAME = Pattern.compile("(?i)unit|time|timestamp|date|datetime|tag|value");
    private static final Pattern UNIT_OF_MEASURE =
            Pattern.compile("[\\[(].*[])]|.{0,2}|.{1,4}[/\u00b0%].{0,4}|\u00b0.|(?i:bar|rpm|deg.?|kwh|psi)");

    static Layout of(List<Line> lines, String file, Remarks remarks) {
        if (lines.isEmpty()) {
            throw new InputException(file + ": the file is empty. Give a table with a row for each time.");
        }
        int width = lines.stream().mapToInt(Line::width).max().orElseThrow();
        if (width > Limits.COLUMNS) {
            throw Limits.over(file, "columns", Limits.COLUMNS);
        }
        int[] valued = valueColumns(lines, width);
        int start = dataStart(lines, valued);
        if (valued.length == 0 || start == lines.size()) {
            throw new InputException(
                    file
                            + ": no rows of numbers were found. Check that the export is complete, and that it is CSV, other separated text or .xlsx.");
        }
        List<Line> sample = lines.subList(start, lines.size());
        int dataWidth = valued[valued.length - 1] + 1;
        int top = start;
        while (top > 0
                && start - top < 4
                && isHeading(lines.get(top - 1), valued)
                && (top == start
                        || lines.get(top - 1).number() + 1 == lines.get(top).number())
                && (top == start
                        || lines.get(top - 1).width() > 1
                        || lines.get(top - 1).cells().size() >= Math.max(2, dataWidth))
                && !(top < start && lines.get(top - 1).cell(0).startsWith("#"))) {
            top--;
        }
        if (top == start && start > 0 && lines.get(start - 1).width() >= dataWidth) {
            top--;
        }
        List<Line> headings = lines.subList(top, start).stream()
                .filter(line -> line.width() > 1 || dataWidth == 1)
                .toList();
        List<String> preamble = lines.subList(0, top).stream()
                .map(line -> String.join(" ", line.cells()))
                .toList();
        remarks.facts.put("data", "from line " + sample.get(0).number());
        if (headings.isEmpty()) {
            remarks.facts.put("header", "none");
            if (start > 0) {
                remarks.warn(
                        "the text above line %d names no columns, so they are c1, c2 and so on. If it should, check --separator."
                                .formatted(sample.get(0).number()));
            }
            int columns = sample.stream().mapToInt(Line::width).max().orElseThrow();
            return new Layout(
                    IntStream.rangeClosed(1, columns).mapToObj(i -> "c" + i).toList(), List.of(), sample, preamble);
        }
        Line named = headings.stream()
                .max(Comparator.comparingDouble(Layout::nameScore))
                .orElseThrow();
        remarks.facts.put("header", "line " + named.number());
        return new Layout(names(named, headings), named.cells(), sample, preamble);
    }

    /** The column of that name, exactly or else in any letter case. */
    OptionalInt find(String name) {
        return find(names, name);
    }

    static OptionalInt find(List<String> names, String name) {
        String wanted = Cells.name(name.strip());
        return names.contains(wanted)
                ? OptionalInt.of(names.indexOf(wanted))
                : IntStream.range(0, names.size())
                        .filter(i -> names.get(i).equalsIgnoreCase(wanted))
                        .findFirst();
    }

    /** The first of these names that a column has. */
    OptionalInt findAny(String... candidates) {
        return Stream.of(candidates).flatMapToInt(name -> find(name).stream()).findFirst();
    }

    /** Whether most of a column's cells in the sample that are not missing pass a test. */
    boolean mostly(int column, Predicate<String> test) {
        return mostly(sample, column, test);
    }

    /** Whether a line from the first row of data on is a comment, or the header again where files were joined. */
    boolean skips(Line line) {
        return line.number() < sample.get(0).number()
                || line.cells().equals(header)
                || (line.cell(0).startsWith("#")
                        && !Cells.isMissing(line.cell(0))
                        && (line.width() == 1 || line.cell(0).startsWith("# ")));
    }

    private static boolean mostly(List<Line> lines, int column, Predicate<String> test) {
        return lines.stream()
                        .map(line -> line.cell(column))
                        .filter(cell -> !Cells.isMissing(cell))
                        .limit(25)
                        .mapToInt(cell -> test.test(cell) ? 1 : -1)
                        .sum()
                > 0;
    }

    /** The columns that hold numbers or dates in the lines that have any. */
    private static int[] valueColumns(List<Line> lines, int width) {
        List<Line> valued = lines.stream()
                .filter(line -> IntStream.range(0, line.width()).anyMatch(i -> Cells.isValue(line.cell(i))))
                .toList();
        List<Line> later = valued.subList(Math.max(0, valued.size() - 2) / 2, valued.size());
        return IntStream.range(0, width)
                .filter(column -> later.stream()
                                .map(line -> line.cell(column))
                                .filter(cell -> !Cells.isMissing(cell))
                                .limit(25)
                                .mapToInt(cell -> Cells.isValue(cell) ? 2 : -1)
                                .sum()
                        > 0)
                .toArray();
    }

    /** After the first block of headings that data follows. Rows above it may hold values too, as "Rows,1440" does. */
    private static int dataStart(List<Line> lines, int[] valued) {
        int widest = valued.length == 0 ? 0 : valued[valued.length - 1] + 1;
        for (int i = 1; i < lines.size(); i++) {
            if (isHeading(lines.get(i - 1), valued)
                    && lines.get(i - 1).width() >= Math.min(widest, 2)
                    && isData(lines.get(i), valued)
                    && lines.subList(0, i).stream()
                                    .filter(line -> isFull(line, valued))
                                    .count()
                            == 0
                    && !anotherHeadingFollows(lines, i, valued)) {
                return i;
            }
        }
        return IntStream.range(0, lines.size())
                .filter(i -> isData(lines.get(i), valued)
                        && (i > 0
                                || isFull(lines.get(0), valued)
                                || lines.size() == 1
                                || Arrays.stream(valued)
                                        .noneMatch(column ->
                                                Cells.isWord(lines.get(0).cell(column)))))
                .findFirst()
                .orElse(lines.size());
    }

    /** Whether what looks like data is more of the preamble: a heading follows before any full row. */
    private static boolean anotherHeadingFollows(List<Line> lines, int from, int[] valued) {
        for (Line line : lines.subList(from, lines.size())) {
            if (isFull(line, valued)) {
                return false;
            }
            if (isHeading(line, valued)
                    && line.width() > valued[valued.length - 1]
                    && line.number() < lines.get(lines.size() - 1).number()) {
                return true;
            }
        }
        return false;
    }

    private static boolean isHeading(Line line, int[] valued) {
        return Arrays.stream(valued).noneMatch(column -> Cells.isValue(line.cell(column)));
    }

    private static boolean isData(Line line, int[] valued) {
        return !line.cell(0).startsWith("# ") && !isHeading(line, valued);
    }

    /** Data beyond doubt: it reaches the last column of values, and has a word in none of them. */
    private static boolean isFull(Line line, int[] valued) {
        return valued.length > 1
                && isData(line, valued)
                && line.width() > valued[valued.length - 1]
                && Arrays.stream(valued).noneMatch(column -> Cells.isWord(line.cell(column)));
    }

    /** Names differ from each other and do not look like units of measure; a row with "time" or the like wins. */
    private static double nameScore(Line line) {
        List<String> cells = IntStream.range(0, line.width())
                .mapToObj(line::cell)
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .toList();
        return cells.stream()
                .mapToDouble(cell -> TIME_NAME.matcher(cell).matches()
                        ? 2
                        : UNIT_OF_MEASURE.matcher(cell).matches() ? 0.9 : 1)
                .sum();
    }

    private static List<String> names(Line named, List<Line> headings) {
        List<String> plain = IntStream.range(
                        0, headings.stream().mapToInt(Line::width).max().orElseThrow())
                .mapToObj(column -> {
                    String name = column == 0 ? named.cell(0).replaceFirst("^#\\s*(?=.)", "") : named.cell(column);
                    return Cells.name(
                            name.isEmpty()
                                    ? headings.stream()
                                            .map(line -> line.cell(column))
                                            .filter(cell -> !cell.isEmpty())
                                            .findFirst()
                                            .orElse("c" + (column + 1))
                                    : name);
                })
                .toList();
        Map<String, Long> uses = plain.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        int row = headings.indexOf(named);
        Set<String> names = new LinkedHashSet<>();
        String group = "";
        for (int column = 0; column < plain.size(); column++) {
            group = row == 0 || headings.get(row - 1).cell(column).isEmpty()
                    ? group
                    : headings.get(row - 1).cell(column) + " ";
            String name = uses.getOrDefault(plain.get(column), 0L) > 1 ? group + plain.get(column) : plain.get(column);
            for (int copy = 1; !names.add(copy == 1 ? name : name + "_" + copy); ) {
                copy++;
            }
        }
        return List.copyOf(names);
    }
}
