package io.wearline.api.runtime;

import java.time.Instant;
import java.util.Map;

/**
 * An asset's inputs at one moment, after resampling. Trackers are rebuilt from these.
 *
 * @param running whether the machine was running; if not, no tracker sees the row
 * @param usage running hours, or the counter's operations, since the asset's first row; an age is a difference of two
 * @param values by column name: one number, or a waveform; a missing value is absent
 */
public record Row(String asset, Instant time, boolean running, double usage, Map<String, double[]> values) {}
