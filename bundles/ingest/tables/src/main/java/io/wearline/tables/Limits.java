package io.wearline.tables;

import io.wearline.api.InputException;
import java.util.Locale;

/** The size limits of a table. docs/tables.md states them. */
final class Limits {
    static final int LINE_CHARS = 1 << 20;
    static final int COLUMNS = 10_000;
    static final int UNITS = 1_000_000;
    static final int ROWS = 200_000_000;
    static final long UNPACKED_BYTES = 16L << 30;
    /** Readings with times pack some 5 to 30 times, so far more than that is a mistake or a bomb. */
    static final int PACKING_RATIO = 200;

    private Limits() {}

    static InputException over(String place, String what, long limit) {
        return new InputException(String.format(
                Locale.ROOT,
                "%s: over the limit of %,d %s. Split the file, or check that it is a table of readings.",
                place,
                limit,
                what));
    }

    /** Throws if a packed file has unfolded to more than it may. */
    static void checkUnpacked(String file, long packed, long unpacked) {
        if (unpacked > UNPACKED_BYTES) {
            throw over(file, "bytes when decompressed", UNPACKED_BYTES);
        }
        if (unpacked > 16 << 20 && unpacked > PACKING_RATIO * packed) {
            throw over(file, "times its size when decompressed", PACKING_RATIO);
        }
    }
}
