package io.wearline.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearline.api.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListenersTest {
    @Test
    void aTakenPortIsAnErrorOnlyIfTheUserChoseIt(@TempDir Path config) throws IOException {
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int taken = other.getLocalPort();
            assertThat(Listeners.choose(Optional.empty(), taken, "--port"))
                    .isPositive()
                    .isNotEqualTo(taken);
            assertThatThrownBy(() -> Listeners.choose(Optional.of(taken), 0, "--port"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("--port");

            Files.writeString(config.resolve(Listeners.WEB_FILE), "port = " + taken + " \r\n");
            assertThatThrownBy(() -> Listeners.check(config))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(Listeners.WEB_FILE, "port " + taken);
        }
    }
}
