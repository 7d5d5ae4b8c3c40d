package io.wearline.api;

import java.util.OptionalDouble;

/** A stage, and the estimated age at which wear began: empty while healthy. */
public record Detection(Stage stage, OptionalDouble onset) {
    public static final Detection HEALTHY = new Detection(Stage.HEALTHY, OptionalDouble.empty());

    public Detection {
        if (onset.isPresent() && !Double.isFinite(onset.getAsDouble())) {
            throw new IllegalArgumentException("the onset is " + onset.getAsDouble());
        }
    }

    public Detection(Stage stage, double onset) {
        this(stage, OptionalDouble.of(onset));
    }
}
