package io.wearline.containers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The standalone distribution. */
final class Felix extends Host {
    Felix(Path folder) throws IOException {
        super(folder);
        Files.createDirectories(config());
    }

    @Override
    Path config() {
        return folder.resolve("plant config");
    }

    @Override
    Path deploy() {
        return config();
    }

    @Override
    Path home() {
        return folder.resolve("home");
    }

    @Override
    String log() throws IOException {
        return program().errors();
    }

    @Override
    void installBridge() throws IOException {
        replace(Files.copy(Built.bridge(), folder.resolve("next.tmp")), deploy().resolve("bridge.jar"));
    }

    @Override
    Program launch() throws IOException {
        return new Program(
                folder,
                Map.of("JAVA_OPTS", JAVA_OPTS + " -Dfelix.fileinstall.poll=100"),
                "",
                List.of(Built.launcher(), "run", config(), "--home", home()));
    }
}
