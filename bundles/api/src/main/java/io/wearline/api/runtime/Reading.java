package io.wearline.api.runtime;

import java.time.Instant;

/**
 * One value as a plant sent it.
 *
 * @param values one number for a scalar, many for a waveform, none if the status is bad
 * @param status its OPC UA status code
 */
public record Reading(Instant sourceTime, Instant receivedTime, double[] values, int status) {
    public static final int GOOD = 0;
    public static final int UNCERTAIN = 0x4000_0000;
    public static final int BAD = 0x8000_0000;

    public boolean isBad() {
        return (status & BAD) != 0;
    }

    public boolean isUncertain() {
        return !isBad() && (status & UNCERTAIN) != 0;
    }
}
