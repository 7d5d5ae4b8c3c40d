package io.wearline.tables;

import io.wearline.api.Observation;

/**
 * One row of a table.
 *
 * @param time on the table's {@link TimeAxis}
 * @param observation its age counts from the unit's first row
 * @param sampled false where a long table has a record of conditions alone
 */
public record TableRow(String unit, double time, Observation observation, boolean sampled) {}
