package io.wearline.peers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;

/** The npm project {@code it-tests/node}, installed on first use. */
public final class NodeProject {
    private static @Nullable Path installed;

    private NodeProject() {}

    /** Its folder, with the packages in place. Without Node the calling test is skipped, or fails if {@code CI=true}. */
    public static synchronized Path folder() {
        if (installed == null) {
            if (!hasNode()) {
                String message = "This test needs Node.js 20 or later, and npm, on the PATH.";
                if ("true".equals(System.getenv("CI"))) {
                    throw new IllegalStateException(message);
                }
                Assumptions.abort(message);
            }
            Path folder = locate();
            install(folder);
            installed = folder;
        }
        return installed;
    }

    private static boolean hasNode() {
        try {
            return new ProcessBuilder("node", "-e", "process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)")
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException absent) {
            return false;
        }
    }

    private static Path locate() {
        for (Path parent = Path.of("").toAbsolutePath(); parent != null; parent = parent.getParent()) {
            if (Files.exists(parent.resolve("it-tests/node/package.json"))) {
                return parent.resolve("it-tests/node");
            }
        }
        throw new IllegalStateException("Run the tests from inside the repository.");
    }

    private static void install(Path folder) {
        try {
            Path target = Files.createDirectories(folder.resolve("target"));
            try (FileChannel lock =
                    FileChannel.open(target.resolve("npm.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                lock.lock();
                // npm writes this file last, so an interrupted installation is repeated.
                if (Files.exists(folder.resolve("node_modules/.package-lock.json"))) {
                    return;
                }
                Path log = target.resolve("npm.log");
                String npm = System.getProperty("os.name").startsWith("Windows") ? "npm.cmd" : "npm";
                Process process = new ProcessBuilder(npm, "ci", "--ignore-scripts")
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
                if (process.onExit().join().exitValue() != 0) {
                    throw new IllegalStateException("npm ci failed:\n" + Files.readString(log));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
