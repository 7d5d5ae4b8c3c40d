package io.wearline.segmentation;

import io.wearline.api.Description;
import io.wearline.api.Life;
import io.wearline.api.Settings;
import java.util.List;

/** Finds the change points of a whole history. Thread-safe. */
public interface Segmenter {
    /** The most rows of one unit. */
    int MOST_ROWS = 1_000_000;

    Description description();

    /** Whether it always looks for the three stages of wear, rather than for any number of changes. */
    boolean findsStages();

    /**
     * Segments the signals together. A history too short to hold a change, or one that never moves, has none.
     *
     * @param signals the names of the life's signals
     */
    Segmentation segment(Life life, List<String> signals, Settings settings);
}
