package io.wearline.compatibility;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Jar;
import io.wearline.api.Method;
import io.wearline.api.runtime.Historian;
import io.wearline.historian.SqlHistorian;
import io.wearline.pipeline.Installed;
import io.wearline.pipeline.ModelFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;

/**
 * Stores what a release must go on opening: its API, a model file and a tracker's state for every method, and a database.
 * Run it once for each release, with the new folder under {@code releases} and the home of a runtime that has stopped.
 */
public final class Release {
    static final String API = "api.jar";
    static final String DATABASE = "historian.mv.db";
    static final String BACKUP = "historian.wlb";
    static final String DATABASE_CONTENT = "historian.txt";

    private Release() {}

    public static void main(String[] args) throws Exception {
        Path folder = Files.createDirectories(Path.of(args[0]));
        try (Jar api = currentApi()) {
            api.write(folder.resolve(API).toFile());
        }
        StoredModels.write(folder, Installed.methods());
        try (SqlHistorian historian = SqlHistorian.open(Path.of(args[1]))) {
            historian.backup(folder.resolve(BACKUP).toAbsolutePath());
            Files.write(folder.resolve(DATABASE_CONTENT), content(historian));
        }
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(DATABASE + ".gz")))) {
            Files.copy(Path.of(args[1], DATABASE), out);
        }
    }

    /** The exported packages on the class path, as a bundle. */
    static Jar currentApi() throws Exception {
        try (Builder builder = new Builder()) {
            builder.addClasspath(Path.of(Method.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toFile());
            builder.setExportPackage("io.wearline.api.*");
            builder.setBundleSymbolicName("io.wearline.api");
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            builder.build().write(bytes);
            return new Jar("api", new ByteArrayInputStream(bytes.toByteArray()));
        }
    }

    /** For each asset and kind of record: how many there are, and a digest of their fields. */
    static List<String> content(Historian historian) throws IOException {
        Historian.Span all = Historian.Span.first(100_000);
        List<String> lines = new ArrayList<>();
        for (String asset : historian.assets()) {
            Set<String> signals = new TreeSet<>();
            lines.add(summary(asset + " rows", historian.rows(asset, all), row -> {
                signals.addAll(row.values().keySet());
                return List.of(
                        row.time(),
                        row.running(),
                        row.usage(),
                        new TreeMap<>(row.values())
                                .entrySet().stream()
                                        .map(value -> value.getKey() + Arrays.toString(value.getValue()))
                                        .toList());
            }));
            lines.add(summary(
                    asset + " reports",
                    historian.reports(asset, false, all),
                    report -> List.of(
                            report.time(),
                            report.madeAt(),
                            report.model(),
                            report.status(),
                            report.message(),
                            report.onset(),
                            new TreeMap<>(report.values()))));
            lines.add(summary(
                    asset + " events",
                    historian.events(Optional.of(asset), all),
                    event -> List.of(event.time(), event.kind(), event.user(), event.text())));
            for (String signal : signals) {
                lines.add(summary(
                        asset + " readings of " + signal,
                        historian.readings(asset, signal, all),
                        reading -> List.of(
                                reading.sourceTime(),
                                reading.receivedTime(),
                                reading.status(),
                                Arrays.toString(reading.values()))));
            }
        }
        return lines;
    }

    private static <T> String summary(String what, List<T> records, Function<T, List<?>> fields) {
        byte[] text = records.stream().map(fields).toList().toString().getBytes(StandardCharsets.UTF_8);
        return what + ": " + records.size() + ", "
                + HexFormat.of().formatHex(ModelFile.sha256().digest(text));
    }
}
