package io.wearline.api;

import java.util.Locale;

/** How far wear has gone. */
public enum Stage {
    HEALTHY(0),
    DEGRADING(1),
    CRITICAL(2);

    private final int code;

    Stage(int code) {
        this.code = code;
    }

    /** The number that is published and stored. A higher one is worse. */
    public int code() {
        return code;
    }

    /** The word that is printed. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Stage ofCode(int code) {
        return switch (code) {
            case 0 -> HEALTHY;
            case 1 -> DEGRADING;
            case 2 -> CRITICAL;
            default -> throw new IllegalArgumentException("no stage has the code " + code);
        };
    }
}
