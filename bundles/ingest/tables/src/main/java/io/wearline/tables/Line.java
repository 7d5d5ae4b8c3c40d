package io.wearline.tables;

import java.util.List;

/** The cells of one record, and its line or row number. */
record Line(long number, List<String> cells) {
    /** A cell without the space around it; empty past the record's end. */
    String cell(int column) {
        return column < cells.size() ? Cells.trim(cells.get(column)) : "";
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
