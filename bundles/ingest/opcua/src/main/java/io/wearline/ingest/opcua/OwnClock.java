package io.wearline.ingest.opcua;

import java.time.Instant;
import java.time.InstantSource;

/**
 * This machine's time.
 *
 * @param steady is never set, and means something only in differences
 */
record OwnClock(InstantSource wall, InstantSource steady) {
    static final OwnClock SYSTEM =
            new OwnClock(InstantSource.system(), () -> Instant.EPOCH.plusNanos(System.nanoTime()));
}
