package io.wearline.cli.store;

import io.wearline.api.InputException;
import io.wearline.cli.BaseCommand;
import io.wearline.historian.HistorianConfig;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import picocli.CommandLine.Mixin;

/** A command on the historian. The historian's failures already name the place and the fix, so they are shown as they are. */
abstract class HistorianCommand extends BaseCommand {
    @Mixin
    HistorianOptions historian = new HistorianOptions();

    abstract void run(HistorianConfig config) throws IOException;

    @Override
    protected final void run() {
        try {
            run(historian.config());
        } catch (IOException failed) {
            throw new InputException(String.valueOf(failed.getMessage()), failed);
        }
    }

    /** A date or time given to an option, in UTC unless it has an offset. */
    static Instant instant(String option, String text) {
        String iso = text.strip().replace(' ', 'T');
        try {
            var parsed = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    iso.contains("T") ? iso : iso + "T00:00", Instant::from, LocalDateTime::from);
            return parsed instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(parsed);
        } catch (DateTimeParseException bad) {
            throw new InputException(
                    option + ": cannot read '" + text + "'. Write 2026-03-01 or 2026-03-01T08:00:00Z.", bad);
        }
    }
}
