package io.wearline.engine;

import io.wearline.api.Status;
import io.wearline.api.runtime.Report;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** A status that is shown over an asset's latest report, without being stored as an assessment. */
record Notice(Status status, String message) {
    static Notice stale(String message) {
        return new Notice(Status.STALE, message);
    }

    /** Stale values are still worth showing. After a fault or a replacement they are not. */
    Report over(Report report, Instant now) {
        boolean keep = status == Status.STALE;
        return new Report(
                report.asset(),
                report.time(),
                now,
                false,
                report.model(),
                status,
                message,
                keep ? report.onset() : Optional.empty(),
                keep ? report.values() : Map.of());
    }
}
