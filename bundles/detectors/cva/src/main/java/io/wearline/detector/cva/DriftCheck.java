package io.wearline.detector.cva;

import io.wearline.api.Data;

/**
 * Says when the reference no longer describes the asset (Arunan, Qin, Li and Yuen 2024, end of III-C). Wear changes the
 * data too, so only changes that wear cannot explain count: the asset was unlike the reference from its first rows, it
 * has become quieter than the reference, or it mostly runs under conditions that the reference has not seen.
 */
final class DriftCheck {
    private final Reference reference;
    private double[] window = new double[Reference.WINDOW];
    private long rows;
    private boolean unlikeFromTheStart;

    /** One bit for each of the latest rows that had a reading, set if its conditions were unseen. */
    private long unseen;

    DriftCheck(Reference reference) {
        this.reference = reference;
    }

    /** Takes T2 + Q of a row. */
    void add(double statistic) {
        unseen <<= 1;
        window[(int) (rows++ % window.length)] = statistic;
        if (rows == window.length) {
            unlikeFromTheStart = reference.excessAbove(window) > reference.tolerance();
        } else if (unlikeFromTheStart && rows % window.length == 0) {
            // A start-up or running-in that has passed is no reason to retrain.
            unlikeFromTheStart = reference.excessAbove(window) > reference.tolerance() / 2;
        }
    }

    /** Takes a row that had readings but unseen conditions. */
    void addUnseen() {
        unseen = unseen << 1 | 1;
    }

    boolean drifted() {
        return unlikeFromTheStart
                || 2 * Long.bitCount(unseen & ((1L << window.length) - 1)) >= window.length
                || (rows >= window.length && reference.excessBelow(window) > reference.tolerance());
    }

    Data save() {
        return Data.builder()
                .put("window", window)
                .put("rows", rows)
                .put("unlikeFromTheStart", unlikeFromTheStart)
                .put("unseen", unseen)
                .build();
    }

    void restore(Data state) {
        window = state.numbers("window");
        rows = state.whole("rows");
        unlikeFromTheStart = state.flag("unlikeFromTheStart");
        unseen = state.whole("unseen");
    }
}
