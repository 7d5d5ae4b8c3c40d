package io.wearline.rul.bocd;

/** Raises many numbers between 0 and 1 to large powers. */
final class Powers {
    Powers(int capacity) {}

    /** Multiplies each entry by base^((rows + offset) / 2). */
    void multiply(double[] to, double[] base, double[] rows, double offset, int n) {
        for (int i = 0; i < n; i++) {
            to[i] *= Math.exp((rows[i] + offset) / 2 * Math.log(base[i]));
        }
    }
}
