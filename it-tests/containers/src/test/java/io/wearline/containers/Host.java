package io.wearline.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A container with Wearline in it, run as a process. Tests change it as users do: through files. */
abstract class Host implements AutoCloseable {
    /** Without this a soft reference could keep a dead class loader. */
    static final String JAVA_OPTS = Program.JAVA_OPTS + " -XX:SoftRefLRUPolicyMSPerMB=0";

    final Path folder;
    private @Nullable Program program;

    Host(Path folder) {
        this.folder = folder;
    }

    abstract Path config();

    /** Where bundles are dropped in. */
    abstract Path deploy();

    abstract Path home();

    abstract String log() throws IOException;

    abstract Program launch() throws IOException;

    /** Installs the optional bridge to Kafka. */
    abstract void installBridge() throws IOException;

    final void start() throws IOException {
        program = launch();
    }

    final Program program() {
        return Objects.requireNonNull(program);
    }

    /** Writes {@code io.wearline.NAME.cfg}. */
    final void configure(String name, String text) throws IOException {
        replace(Files.writeString(folder.resolve("next.tmp"), text), config().resolve("io.wearline." + name + ".cfg"));
    }

    final void unconfigure(String name) throws IOException {
        Files.delete(config().resolve("io.wearline." + name + ".cfg"));
    }

    /** Installs or updates the example plug-in, with some headers changed. */
    final void dropPlugin(String fileName, Map<String, String> headers) throws IOException {
        Path next = folder.resolve("next.tmp");
        try (JarInputStream in = new JarInputStream(Files.newInputStream(Built.plugin()))) {
            Manifest manifest = in.getManifest();
            headers.forEach(manifest.getMainAttributes()::putValue);
            try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(next), manifest)) {
                for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
                    out.putNextEntry(new JarEntry(entry.getName()));
                    in.transferTo(out);
                }
            }
        }
        replace(next, deploy().resolve(fileName));
    }

    static void replace(Path next, Path file) throws IOException {
        Files.createDirectories(file.getParent());
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    final void awaitLog(String text) {
        await().atMost(Program.PATIENCE)
                .failFast("the KAR did not install", () -> log().contains("Unable to install Kar"))
                .untilAsserted(() -> assertThat(log().contains(text))
                        .as("the log has %s", text)
                        .isTrue());
    }

    /** The class loaders of bundles that outlive a full garbage collection. */
    final int bundleClassLoaders() throws IOException {
        Matcher row =
                Pattern.compile("(\\d+) +\\d+ +\\S+\\$BundleClassLoader\\s").matcher(jcmd("GC.class_histogram"));
        assertThat(row.find()).isTrue();
        return Integer.parseInt(row.group(1));
    }

    /** The names of its threads, with their serial numbers left out. */
    final List<String> threads() throws IOException {
        return jcmd("Thread.print")
                .lines()
                .filter(line -> line.startsWith("\""))
                .map(line -> line.split("\"")[1].replaceAll("\\d+", "#"))
                .sorted()
                .toList();
    }

    private String jcmd(String command) throws IOException {
        return Program.run(
                folder,
                Path.of(System.getProperty("java.home"), "bin", "jcmd"),
                program().pid(),
                command);
    }

    /** Kills it without warning. */
    @Override
    public final void close() {
        if (program != null) {
            program.close();
        }
    }
}
