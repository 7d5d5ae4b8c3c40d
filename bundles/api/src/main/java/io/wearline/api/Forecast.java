package io.wearline.api;

import java.util.OptionalInt;

/** The value expected at the next row, and the operating state counted from 0, if the method knows states. */
public record Forecast(double next, OptionalInt state) {
    public Forecast {
        if (!Double.isFinite(next)) {
            throw new IllegalArgumentException("the next value is " + next);
        }
    }
}
