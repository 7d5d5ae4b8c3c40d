package io.wearline.api.runtime;

/** What ended a life. */
public enum Maintenance {
    REPLACED,
    REPAIRED,
    FAILED
}
