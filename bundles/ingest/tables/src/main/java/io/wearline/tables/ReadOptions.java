package io.wearline.tables;

import java.util.Optional;

/** What a user said about how to read a table. Whatever is empty is found from the file. */
public record ReadOptions(Optional<String> unit, Optional<String> time) {
    public static final ReadOptions NONE = new ReadOptions(Optional.empty(), Optional.empty());

    public static ReadOptions of(String unit, String time) {
        return new ReadOptions(Optional.of(unit), Optional.of(time));
    }
}
