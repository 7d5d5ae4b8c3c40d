package io.wearline.simulator;

import io.wearline.api.Columns;
import io.wearline.api.Description;
import io.wearline.api.Life;
import io.wearline.api.Settings;
import io.wearline.numerics.Rng;

/** A generator of synthetic lives. */
public interface Scenario {
    /** Its name, what it shows, and its settings. */
    Description description();

    /** The signals that it writes, and the limits at which a unit fails. */
    Columns columns(Settings settings);

    /** How many units {@code wearline simulate} writes unless told otherwise. */
    int defaultUnits();

    /** One unit, drawn from the given random numbers. */
    Simulated unit(String name, Settings settings, Rng rng);

    /**
     * A history with the truth behind it.
     *
     * @param changes the first row of each new segment, counted from 0
     * @param failureAge when the noise-free trend meets a limit, perhaps after the last row; infinite if it never does
     */
    record Simulated(Life life, int[] changes, double failureAge) {}
}
