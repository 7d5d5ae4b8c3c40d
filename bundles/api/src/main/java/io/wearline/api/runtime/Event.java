package io.wearline.api.runtime;

import java.time.Instant;

/**
 * A line of the audit log.
 *
 * @param kind such as {@code onset}, {@code swap}, {@code maintenance}, {@code alarm}, {@code gap} or {@code fault}
 * @param user who asked for it; empty if Wearline acted alone
 */
public record Event(String asset, Instant time, String kind, String user, String text) {}
