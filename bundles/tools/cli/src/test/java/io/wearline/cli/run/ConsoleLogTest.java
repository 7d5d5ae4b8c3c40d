package io.wearline.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;

class ConsoleLogTest {
    @Test
    void aMessageCannotForgeASecondEntry() {
        assertThat(ConsoleLog.oneLine("tag a\r\n2026-01-01 ERROR\033[2J", null))
                .isEqualTo("tag a 2026-01-01 ERROR [2J");
    }

    @Test
    void eachCauseIsToldOnce() {
        Throwable thrown = new UncheckedIOException("cannot store", new IOException("disk full"));
        assertThat(ConsoleLog.oneLine("Lost: cannot store", thrown)).isEqualTo("Lost: cannot store: disk full");
        assertThat(ConsoleLog.oneLine("Failed", new IllegalStateException()))
                .isEqualTo("Failed: java.lang.IllegalStateException");
    }
}
