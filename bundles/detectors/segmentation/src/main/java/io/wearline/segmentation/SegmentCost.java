package io.wearline.segmentation;

import java.util.List;

/** How badly one model fits a stretch of rows. A search knows nothing else of the model. */
@FunctionalInterface
public interface SegmentCost {
    /** The cost of the rows from {@code from} up to but excluding {@code to}. */
    double of(int from, int to);

    /** The cost of several signals that change together. */
    static SegmentCost sum(List<SegmentCost> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        SegmentCost[] all = parts.toArray(SegmentCost[]::new);
        return (from, to) -> {
            double sum = 0;
            for (SegmentCost part : all) {
                sum += part.of(from, to);
            }
            return sum;
        };
    }
}
