package io.wearline.api.runtime;

import io.wearline.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Where a password is kept: {@code env:NAME} or {@code file:PATH}. It holds no password, so it is safe to log. */
public record Secret(String reference) {
    public Secret {
        if (!reference.matches("(env|file):.+")) {
            // The text may be the password itself, so it is not repeated.
            throw new InputException("a password is not written here. Write env:NAME to take it from an environment"
                    + " variable, or file:PATH to take it from a file.");
        }
    }

    /** Reads it anew, so that a changed file counts without a restart. A file's final line break is dropped. */
    public String reveal() {
        String place = reference.substring(reference.indexOf(':') + 1);
        String secret = reference.startsWith("env:") ? System.getenv(place) : readFile(place);
        if (secret == null || secret.isEmpty()) {
            throw new InputException(reference + " is not set or is empty. Put the password there.");
        }
        return secret;
    }

    private String readFile(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            byte[] bytes = in.readNBytes(4096);
            // PowerShell writes UTF-16, whose mark begins with a byte that UTF-8 never uses.
            boolean wide = bytes.length > 0 && Byte.toUnsignedInt(bytes[0]) >= 0xFE;
            return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
                    .replaceAll("^\uFEFF|[\\r\\n]+$", "");
        } catch (IOException | InvalidPathException e) {
            throw new InputException(reference + " cannot be read. Check the path and the file's permissions.", e);
        }
    }
}
