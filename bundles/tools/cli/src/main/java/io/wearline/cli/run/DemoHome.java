package io.wearline.cli.run;

import io.wearline.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** The demo's home folder: one that the user named and that is kept, or a temporary one that is deleted. */
record DemoHome(Path folder, boolean temporary) implements AutoCloseable {
    static DemoHome of(Optional<Path> given) throws IOException {
        if (given.isEmpty()) {
            return new DemoHome(Files.createTempDirectory("wearline-demo-"), true);
        }
        Path folder = given.get().toAbsolutePath().normalize();
        if (Files.exists(folder.resolve(HomeLock.FILE)) || Files.exists(folder.resolve("config"))) {
            throw new InputException(
                    given.get() + ": this home has been used, and the demo's machines must not mix with its history."
                            + " Give --home a new folder, or leave it out.");
        }
        return new DemoHome(folder, false);
    }

    Path config() {
        return folder.resolve("config");
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }
}
