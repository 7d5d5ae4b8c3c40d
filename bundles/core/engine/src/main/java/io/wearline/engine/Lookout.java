package io.wearline.engine;

import io.wearline.api.Status;
import io.wearline.api.runtime.Report;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what to show over an asset's latest report, and when its input counts as lost. */
final class Lookout {
    private final Alarms alarms;
    private Optional<Notice> shown = Optional.of(Notice.stale(""));
    private @Nullable Instant troubledSince;

    Lookout(Alarms alarms) {
        this.alarms = alarms;
    }

    /** A stopped machine's sensors may be switched off with it, so only its connection matters. */
    static Optional<Notice> ofInput(Intake intake, Optional<Report> latest, Instant now) {
        boolean stopped =
                latest.filter(report -> report.status() == Status.STOPPED).isPresent();
        return intake.outage(now)
                .or(stopped ? Optional::empty : intake::tagProblem)
                .map(Notice::stale);
    }

    Optional<Notice> shown() {
        return shown;
    }

    /** Raises the alarm once the trouble has lasted, and clears it at once. */
    void watchInput(Optional<Notice> input, Optional<Report> latest, Duration patience, Instant now) {
        Optional<String> trouble = input.map(Notice::message)
                .or(() ->
                        latest.filter(report -> report.status() == Status.STALE).map(Report::message));
        troubledSince = trouble.isEmpty() ? null : Objects.requireNonNullElse(troubledSince, now);
        if (troubledSince == null || Times.passed(troubledSince, patience, now)) {
            alarms.inputLost(trouble);
        }
    }

    /**
     * A fault comes first, then a new life, then the input, then a model that is warming up. True if the choice changed.
     *
     * @param newLife whether the latest report is of a life that has ended
     */
    boolean choose(Optional<Notice> input, Optional<Notice> model, boolean newLife) {
        Optional<Notice> fault = Stream.of(model, input)
                .flatMap(Optional::stream)
                .filter(notice -> notice.status() == Status.FAULT)
                .findFirst();
        Optional<Notice> doubt = input.or(() -> model);
        Optional<Notice> before = shown;
        shown = fault.or(() -> newLife
                ? Optional.of(new Notice(
                        Status.LEARNING,
                        "A new life has begun. " + doubt.map(Notice::message).orElse("Waiting for the next row.")))
                : doubt);
        return !shown.equals(before);
    }
}
