package io.wearline.containers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FelixIT extends ContainerContract<Felix> {
    @Override
    Felix install(Path folder) throws IOException {
        return new Felix(folder);
    }

    @Test
    void readsFilesAsUtf8AndNeverRewritesThem() throws IOException {
        try (Feed feed = new Feed(plant, "Kühler", 3)) {
            feed.addTo(host, "bocd");
            Path file = host.config().resolve("io.wearline.asset-" + feed.fileName() + ".cfg");
            String written = Files.readString(file);
            feed.awaitPublished(hmi);
            assertThat(file).usingCharset(StandardCharsets.UTF_8).hasContent(written);
        }
    }

    @Test
    void namesThePackageThatAPluginLacks() throws IOException {
        host.dropPlugin(
                "needy.jar", Map.of("Bundle-SymbolicName", "needy", "Import-Package", "org.example.absent;version=3"));
        host.awaitLog("the bundle needy cannot start: it needs the package org.example.absent 3.0.0");
        Files.delete(host.deploy().resolve("needy.jar"));
        assertThat(host.log()).doesNotContain("\tat ");
    }

    @Test
    void refusesASecondRuntimeInItsHomeOrOnItsPort() throws IOException {
        try (Program sameHome = Program.start(folder, Built.launcher(), "run", host.config(), "--home", host.home());
                Program samePort = Program.start(folder, Built.launcher(), "run", host.config(), "--home", "other")) {
            assertThat(sameHome.exitStatus()).isEqualTo(2);
            assertThat(sameHome.errors())
                    .contains("another Wearline is running")
                    .hasLineCount(1);
            assertThat(samePort.exitStatus()).isEqualTo(2);
            assertThat(samePort.errors())
                    .contains("io.wearline.server.cfg: cannot listen")
                    .hasLineCount(1);
        }
    }
}
