package io.wearline.cli.store;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Adds up one unit's running hours, or its counter's operations, row by row. */
final class UsageMeter {
    private final boolean counted;
    private @Nullable Instant previous;
    private boolean running = true;
    private double count = Double.NaN;
    private double operations;
    private Duration ran = Duration.ZERO;

    UsageMeter(boolean counted) {
        this.counted = counted;
    }

    /** A missing value leaves the last one in force. A counter that falls has been reset, which adds nothing. */
    void advance(Instant time, double runningFlag, double counter) {
        if (!Double.isNaN(runningFlag)) {
            running = runningFlag != 0;
        }
        if (running && previous != null) {
            ran = ran.plus(Duration.between(previous, time));
        }
        previous = time;
        if (counter > count) {
            operations += counter - count;
        }
        if (!Double.isNaN(counter)) {
            count = counter;
        }
    }

    boolean running() {
        return running;
    }

    double usage() {
        return counted ? operations : (ran.toSeconds() + ran.toNanosPart() / 1e9) / 3600;
    }
}
