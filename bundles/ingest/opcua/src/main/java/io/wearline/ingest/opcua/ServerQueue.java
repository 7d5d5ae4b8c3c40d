package io.wearline.ingest.opcua;

import java.time.Duration;

/** What the server granted one monitored item. */
record ServerQueue(long size, Duration sampling) {
    /** A queue of one never sets the overflow bit, and some servers set it on none. */
    boolean mayHaveOverflowed(int sent, Duration silence) {
        return sent >= size && silence.compareTo(sampling.multipliedBy(size)) > 0;
    }
}
