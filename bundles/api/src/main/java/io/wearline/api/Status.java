package io.wearline.api;

import java.util.Locale;

/** Whether an asset has an answer, and if not, why. */
public enum Status {
    /** Too few rows so far. */
    LEARNING,
    OK,
    /** The machine is not running, so it does not age. */
    STOPPED,
    /** The input is missing or out of date. */
    STALE,
    /** The asset's configuration or model failed. */
    FAULT;

    /** The word that is printed and published. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
