package io.wearline.api;

/**
 * What a user should know of a tracker's last row.
 *
 * @param status {@code OK} if the answer stands; {@code LEARNING} or {@code STALE} if the row could not be used
 * @param message the cause and the fix, with no capital or full stop; may be empty while learning
 */
public record Caveat(Status status, String message) {}
