package io.wearline.ingest.opcua;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A wait that an interrupt or {@link LockSupport#unpark} cuts short. The interrupt stays set. */
final class Pause {
    private Pause() {}

    static void of(Duration length) {
        LockSupport.parkNanos(length.toNanos());
    }
}
