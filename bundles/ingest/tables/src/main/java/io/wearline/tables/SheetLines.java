package io.wearline.tables;

import io.wearline.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** One sheet of an .xlsx workbook. */
record SheetLines(Path file, String name, String sheet) implements Lines {
    /** Quoted text, escapes and bracketed colours or locales, none of which make a format a date. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^\\]]*]");

    static SheetLines of(Path file, String name, Optional<String> given, Remarks remarks) throws IOException {
        checkSize(file, name);
        try (ReadableWorkbook book = open(file, name)) {
            List<String> sheets = book.getSheets().map(Sheet::getName).toList();
            String sheet = sheets.stream()
                    .filter(each -> given.orElse(each).equalsIgnoreCase(each))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "%s: there is no sheet '%s'. Use one of %s.".formatted(name, given.orElse(""), sheets)));
            if (given.isEmpty() && sheets.size() > 1) {
                remarks.warn("only the first of the sheets " + sheets + " is read. --sheet names another.");
            }
            remarks.facts.put("sheet", sheet);
            return new SheetLines(file, name, sheet);
        }
    }

    @Override
    public boolean typed() {
        return true;
    }

    @Override
    public void scan(Predicate<Line> visitor) throws IOException {
        try (ReadableWorkbook book = open(file, name);
                Stream<Row> rows = book.findSheet(sheet).orElseThrow().openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                Line line = new Line(
                        row.getRowNum(),
                        IntStream.range(0, row.getCellCount())
                                .mapToObj(i -> row.getOptionalCell(i)
                                        .map(SheetLines::text)
                                        .orElse(""))
                                .toList());
                if (line.width() > 0 && !visitor.test(line)) {
                    return;
                }
            }
        } catch (ExcelReaderException damaged) {
            throw notAWorkbook(name, damaged);
        }
    }

    private static String text(Cell cell) {
        if (cell.getType() == CellType.ERROR) {
            return "#N/A";
        }
        String raw = cell.getValue() == null ? "" : cell.getValue().toString();
        if (!(cell.getValue() instanceof Number number) || cell.getType() == CellType.STRING) {
            return raw;
        }
        String format = LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if (!format.matches(".*[dyhs].*") && (builtIn < 14 || builtIn > 22)) {
            return raw;
        }
        // A serial date is a fraction of a day, good to about a millisecond.
        LocalDateTime moment = cell.asDate().plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS);
        return number.doubleValue() < 1 ? LocalTime.from(moment).toString() : moment.toString();
    }

    private static ReadableWorkbook open(Path file, String name) throws IOException {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (RuntimeException damaged) {
            throw notAWorkbook(name, damaged);
        }
    }

    /** Unpacks every part once, since the sizes that an archive declares may be false. */
    private static void checkSize(Path file, String name) throws IOException {
        long packed = Files.size(file);
        long unpacked = 0;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                        unpacked += count;
                        Limits.checkUnpacked(name, packed, unpacked);
                    }
                }
            }
        }
    }

    private static InputException notAWorkbook(String name, RuntimeException cause) {
        return new InputException(
                name
                        + ": this is not a readable .xlsx workbook. Unpack it if it is an archive, or save it again as .xlsx or CSV.",
                cause);
    }
}
