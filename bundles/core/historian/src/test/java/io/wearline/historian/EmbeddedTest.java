package io.wearline.historian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedTest extends HistorianContract {
    @Override
    HistorianConfig fresh() throws IOException {
        return HistorianConfig.embedded(Files.createTempDirectory(folder, "home"));
    }

    @Test
    @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
    void reportsAVanishedFileAndBeginsAgain() throws Exception {
        try (SqlHistorian historian = SqlHistorian.open(folder)) {
            Files.delete(folder.resolve("historian.mv.db"));
            assertThatThrownBy(() -> historian.write(Batches.step(0, SECOND, 1)))
                    .hasMessageContaining("vanished");
            await().atMost(PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() -> historian.write(Batches.step(0, SECOND, 1)));
            assertThat(wholeSteps(historian)).isEqualTo(1);
        }
    }

    @Test
    void restoreReplacesADamagedFileAndKeepsIt() throws Exception {
        Path backup = folder.resolve("b.wlb");
        try (SqlHistorian historian = SqlHistorian.open(folder)) {
            historian.write(Batches.step(0, SECOND, 1));
            historian.backup(backup);
        }
        Files.writeString(folder.resolve("historian.mv.db"), "x".repeat(20_000));
        assertThatThrownBy(() -> SqlHistorian.open(folder)).hasMessageContaining("wearline restore");
        assertThat(Backups.restore(backup, HistorianConfig.embedded(folder)).orElseThrow())
                .hasSize(20_000);
        try (SqlHistorian historian = SqlHistorian.open(folder)) {
            assertThat(wholeSteps(historian)).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "pasword, x, no key 'pasword'",
        "password, hunter2, env:NAME",
        "url, jdbc:postgresql://127.0.0.1/w?password=hunter2, keys user and password",
        "url, jdbc:postgresql://me:hunter2@127.0.0.1/w, keys user and password",
        "url, jdbc:h2:mem:, jdbc:postgresql://HOST",
        "user, me, Add its url",
        "keep.reports, soon, keep.reports: cannot read"
    })
    void namesABadKeyWithoutRepeatingAPassword(String key, String value, String advice) {
        assertThatThrownBy(() -> HistorianConfig.of(folder, Map.of(key, value)))
                .hasMessageContaining(advice)
                .hasMessageNotContaining("hunter2");
    }
}
