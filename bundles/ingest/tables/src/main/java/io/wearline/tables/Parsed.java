package io.wearline.tables;

import io.wearline.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/** A file whose form is known, ready to have its rows read. */
record Parsed(
        String name,
        Lines lines,
        Layout layout,
        Roles roles,
        Conventions conventions,
        ReadOptions options,
        Remarks remarks) {
    private static final String FALLBACK_ENCODING = "windows-1252";

    /** What to do with a file. It may be called again, after bytes that are not UTF-8. */
    interface Use<T> {
        T apply(Parsed parsed) throws IOException;
    }

    /** Works out the file's form and uses it. Every failure becomes an {@link InputException}. */
    static <T> T read(Path file, ReadOptions options, Use<T> use) {
        String name = file.toString();
        try {
            if (Files.isDirectory(file)) {
                throw new InputException(name + ": this is a folder. Name a file in it.");
            }
            return Files.isRegularFile(file) ? decode(file, name, options, use) : fromPipe(file, name, options, use);
        } catch (NoSuchFileException missing) {
            throw new InputException(name + ": no such file. Check the path.", missing);
        } catch (CharacterCodingException undecodable) {
            throw new InputException(
                    name
                            + ": its bytes do not fit the encoding. Name the right one with --encoding, or check that the file is a table.",
                    undecodable);
        } catch (IOException unreadable) {
            throw new InputException(
                    name + ": cannot be read (" + unreadable
                            + "). Check that it is complete, its permissions, and the space in the temporary folder.",
                    unreadable);
        }
    }

    private static <T> T fromPipe(Path pipe, String name, ReadOptions options, Use<T> use) throws IOException {
        try (InputStream in = Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("wearline", ".table");
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
                return decode(copy, name, options, use);
            } finally {
                Files.delete(copy);
            }
        }
    }

    private static <T> T decode(Path file, String name, ReadOptions options, Use<T> use) throws IOException {
        String magic;
        try (InputStream in = Files.newInputStream(file)) {
            magic = HexFormat.of().formatHex(in.readNBytes(4));
        }
        Remarks remarks = new Remarks(name);
        if (magic.equals("d0cf11e0")) {
            throw new InputException(
                    name + ": this is an old or password-protected workbook. Save it as .xlsx or CSV.");
        }
        if (magic.equals("504b0304")) {
            return use.apply(of(SheetLines.of(file, name, options.sheet(), remarks), name, options, remarks));
        }
        TextFile text = TextFile.of(file, name, options.encoding().orElse(StandardCharsets.UTF_8));
        try {
            return use.apply(ofText(text, options, remarks));
        } catch (CharacterCodingException notUtf8) {
            if (options.encoding().isPresent() || !text.encoding().equals(StandardCharsets.UTF_8)) {
                throw notUtf8;
            }
            Remarks again = new Remarks(name);
            again.warn("it is not UTF-8, so it is read as " + FALLBACK_ENCODING
                    + ". If names look wrong, give --encoding.");
            return use.apply(ofText(new TextFile(file, name, Charset.forName(FALLBACK_ENCODING)), options, again));
        }
    }

    private static Parsed ofText(TextFile text, ReadOptions options, Remarks remarks) throws IOException {
        remarks.facts.put("encoding", text.encoding().name());
        return of(TextLines.of(text, options.separator(), remarks), text.name(), options, remarks);
    }

    private static Parsed of(Lines lines, String name, ReadOptions options, Remarks remarks) throws IOException {
        Layout layout = Layout.of(lines.first(Layout.SAMPLE), name, remarks);
        Roles roles = Roles.of(layout, options, name);
        return new Parsed(
                name,
                lines,
                layout,
                roles,
                Conventions.of(lines, layout, roles, options, name, remarks),
                options,
                remarks);
    }
}
