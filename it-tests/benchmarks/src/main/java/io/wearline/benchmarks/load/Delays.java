package io.wearline.benchmarks.load;

/** A histogram of delays, to the millisecond. Those over ten minutes count as ten minutes. */
final class Delays {
    private final int[] counts = new int[600_001];
    private long total;

    void add(long millis) {
        counts[(int) Math.max(0, Math.min(counts.length - 1, millis))]++;
        total++;
    }

    long count() {
        return total;
    }

    /** The least delay that this share of all does not exceed. */
    int quantile(double share) {
        long wanted = (long) Math.ceil(share * total);
        int millis = 0;
        for (long seen = counts[0]; seen < wanted; seen += counts[millis]) {
            millis++;
        }
        return millis;
    }

    @Override
    public String toString() {
        return "%,d / %,d / %,d".formatted(quantile(0.5), quantile(0.99), quantile(1));
    }
}
