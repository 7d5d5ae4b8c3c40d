package io.wearline.stream.wire;

import io.wearline.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;

/** The properties of every Kafka client that Wearline makes. */
public final class ClientSettings {
    public static final String BOOTSTRAP = "bootstrap.servers";
    public static final String DEFAULT_BOOTSTRAP = "127.0.0.1:9092";

    private static final String TELEMETRY = "enable.metrics.push";
    private static final int MAX_FILE_BYTES = 1 << 20;

    private ClientSettings() {}

    /** The file's properties. A given bootstrap overrides the file's, and client telemetry is always off. */
    public static Map<String, Object> of(Optional<String> bootstrap, Optional<Path> file) {
        Map<String, Object> settings = new HashMap<>();
        file.map(ClientSettings::read)
                .ifPresent(given -> given.forEach((key, value) ->
                        settings.put(key.toString(), value.toString().strip())));
        bootstrap.ifPresent(servers -> settings.put(BOOTSTRAP, servers));
        settings.putIfAbsent(BOOTSTRAP, DEFAULT_BOOTSTRAP);
        force(settings, TELEMETRY, "false");
        return settings;
    }

    /** Sets a property, and removes any form of it for one client, such as {@code producer.KEY}. */
    public static void force(Map<String, Object> settings, String key, Object value) {
        settings.keySet().removeIf(given -> given.endsWith("." + key));
        settings.put(key, value);
    }

    /** The innermost message, which is where Kafka names the cause. */
    public static String cause(Throwable failure) {
        Throwable inner = failure.getCause();
        return inner != null ? cause(inner) : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }

    private static Properties read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_FILE_BYTES);
            if (in.read() >= 0) {
                throw new IOException("it is over 1 MiB");
            }
            // PowerShell writes UTF-16, whose mark begins with a byte that UTF-8 never uses.
            boolean wide = bytes.length > 0 && Byte.toUnsignedInt(bytes[0]) >= 0xFE;
            String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
            if (text.indexOf('\0') >= 0) {
                throw new IOException("it is not text in UTF-8");
            }
            Properties properties = new Properties();
            properties.load(new java.io.StringReader(text.replaceFirst("^\uFEFF", "")));
            return properties;
        } catch (IOException | IllegalArgumentException unreadable) {
            throw new InputException(
                    "%s: cannot be read (%s). Name a file of Kafka client properties, one key=value a line."
                            .formatted(file, unreadable),
                    unreadable);
        }
    }
}
