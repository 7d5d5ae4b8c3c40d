package io.wearline.api.runtime;

import java.time.Instant;

/**
 * The state of one of an asset's alarms.
 *
 * @param eventId new at every change of state, and kept over a restart
 * @param time when the state last changed
 * @param user who gave the comment
 */
public record Alarm(
        String asset,
        Kind kind,
        boolean enabled,
        boolean active,
        boolean acknowledged,
        String eventId,
        Instant time,
        String message,
        String comment,
        String user) {
    /** What an alarm is about. */
    public enum Kind {
        ONSET,
        CRITICAL,
        SHORT_RUL,
        INPUT_LOST
    }

    /** Whether an operator still needs to see it. */
    public boolean retained() {
        return enabled && (active || !acknowledged);
    }
}
