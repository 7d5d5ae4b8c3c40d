package io.wearline.plant;

import io.wearline.api.Limit;
import io.wearline.pipeline.Durations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes the Configuration Admin files with which a runtime follows a {@link Playback}. */
public final class ConfigFiles {
    private ConfigFiles() {}

    /** One line of such a file, which reads back as this key and value whatever they hold. */
    public static String line(String key, String value) {
        return escaped(key, "\\ =:#!") + " = " + escaped(value, "\\");
    }

    static Path connection(Path folder, String name, String endpoint) throws IOException {
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("name", name);
        keys.put("endpoint", endpoint);
        keys.put("security", "none");
        return write(folder.resolve("io.wearline.connection-" + name + ".cfg"), keys);
    }

    static Path asset(Path folder, String connection, MachineTags tags, Map<String, String> more) throws IOException {
        Machine machine = tags.machine();
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("name", machine.name());
        keys.put("connection", connection);
        keys.putAll(tags.addresses());
        if (!machine.columns().limits().isEmpty()) {
            keys.put(
                    "limit",
                    machine.columns().limits().stream().map(Limit::toString).collect(Collectors.joining(", ")));
        }
        keys.put("period", Durations.format(machine.period()));
        keys.put("clock", "data");
        keys.put("backfill", "all");
        keys.putAll(new TreeMap<>(machine.keys()));
        keys.putAll(new TreeMap<>(more));
        return write(folder.resolve("io.wearline.asset-" + machine.name() + ".cfg"), keys);
    }

    /** Renames the file into place, because a runtime may be watching the folder. */
    private static Path write(Path file, Map<String, String> keys) throws IOException {
        StringBuilder text = new StringBuilder();
        keys.forEach((key, value) -> text.append(line(key, value)).append("\n"));
        Path draft = Files.writeString(file.resolveSibling("." + file.getFileName() + ".tmp"), text);
        return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String escaped(String text, String special) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~') {
                escaped.append("\\u%04x".formatted((int) c));
            } else {
                escaped.append(special.indexOf(c) >= 0 ? "\\" : "").append(c);
            }
        }
        // A column's name must not be taken for a property to substitute.
        return escaped.toString().replace("${", "$\\\\{");
    }
}
