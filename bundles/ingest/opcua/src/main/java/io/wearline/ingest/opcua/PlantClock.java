package io.wearline.ingest.opcua;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells time that has passed at the plant from a clock that has been set forward. It outlives sessions. */
final class PlantClock {
    /** Covers delayed messages, and drift in a long outage. */
    private static final Duration LEEWAY = Duration.ofMinutes(5);

    /** How far a clock that we have not seen before may be ahead of ours. No wrong time zone exceeds it. */
    private static final Duration FIRST_LEAD = Duration.ofDays(1);

    enum Verdict {
        STEADY,
        /** It has skipped a span, and is no further ahead of ours for that. */
        CORRECTED,
        /** It has jumped into our future. */
        AHEAD
    }

    private record Sighting(Instant plant, Instant steady, Duration lead) {}

    private final OwnClock own;
    private final Instant stored;

    /** Never moves back, so a clock that is set back and then right again has not jumped. */
    private @Nullable Sighting latest;

    /** {@code stored} is the time that the listener had reached before. */
    PlantClock(OwnClock own, Instant stored) {
        this.own = own;
        this.stored = stored;
    }

    /** The latest time that was believed. */
    Optional<Instant> latest() {
        return Optional.ofNullable(latest).map(Sighting::plant);
    }

    Verdict judge(Instant plantTime) {
        Instant now = own.wall().instant();
        Instant steady = own.steady().instant();
        Duration lead = Duration.between(now, plantTime);
        Sighting before = latest;
        Verdict verdict = Verdict.STEADY;
        if (before == null) {
            Instant limit = now.plus(FIRST_LEAD);
            if (plantTime.isAfter(limit) && !stored.isAfter(limit)) {
                return Verdict.AHEAD;
            }
        } else if (plantTime.isBefore(before.plant())) {
            return Verdict.STEADY;
        } else if (plantTime.minus(LEEWAY).isAfter(before.plant().plus(Duration.between(before.steady(), steady)))) {
            Duration usualLead = before.lead().isNegative() ? Duration.ZERO : before.lead();
            if (lead.compareTo(usualLead.plus(LEEWAY)) > 0) {
                return Verdict.AHEAD;
            }
            verdict = Verdict.CORRECTED;
        }
        latest = new Sighting(plantTime, steady, lead);
        return verdict;
    }
}
