package io.wearline.ingest.opcua;

import io.wearline.api.runtime.Reading;
import java.time.Instant;

/** Something to tell a listener about one tag, at its place in time. */
sealed interface Entry {
    Instant time();

    record Value(Reading reading) implements Entry {
        @Override
        public Instant time() {
            return reading.sourceTime();
        }
    }

    record Problem(Instant time, String cause) implements Entry {}

    record Gap(Instant time, Instant end, String cause) implements Entry {}
}
