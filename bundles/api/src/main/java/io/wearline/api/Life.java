package io.wearline.api;

import java.util.List;

/**
 * One unit's history, of at least one row.
 *
 * @param failed whether the unit failed at its last row; if not it is censored, known only to have lasted that long
 */
public record Life(String unit, List<Observation> rows, boolean failed) {
    public Life {
        rows = List.copyOf(rows);
        if (rows.isEmpty()) {
            throw new IllegalArgumentException("unit " + unit + " has no rows");
        }
    }

    /** The age at the last row. */
    public double duration() {
        return rows.get(rows.size() - 1).age();
    }

    public double[] ages() {
        return rows.stream().mapToDouble(Observation::age).toArray();
    }

    /** One signal's value at every row, missing ones included. */
    public double[] signal(int index) {
        return rows.stream().mapToDouble(row -> row.signals()[index]).toArray();
    }
}
