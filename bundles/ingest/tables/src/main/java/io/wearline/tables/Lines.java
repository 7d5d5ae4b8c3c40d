package io.wearline.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A file as records, which can be read more than once. */
interface Lines {
    /** Visits the records that are not blank, until the visitor returns false. */
    void scan(Predicate<Line> visitor) throws IOException;

    /** Whether numbers and dates arrive in one fixed spelling, whatever the user's country. */
    boolean typed();

    default List<Line> first(int count) throws IOException {
        List<Line> lines = new ArrayList<>();
        scan(line -> lines.add(line) && lines.size() < count);
        return lines;
    }
}
