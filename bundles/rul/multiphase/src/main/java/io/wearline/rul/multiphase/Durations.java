package io.wearline.rul.multiphase;

import io.wearline.api.Data;
import io.wearline.numerics.WeibullLife;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The lengths of something that was seen to end, and of what was still going on. All are above 0. */
final class Durations {
    private final double[] ended;
    private final double[] ongoing;
    private final WeibullLife law;

    /** A rough law is for trials; the lengths are saved whole either way. */
    Durations(double[] ended, double[] ongoing, boolean rough) {
        this.ended = ended;
        this.ongoing = ongoing;
        law = rough ? WeibullLife.fitRoughly(ended, ongoing) : WeibullLife.fit(ended, ongoing);
    }

    /** With a rough law. */
    static <T> Durations of(List<T> items, ToDoubleFunction<T> length, Predicate<T> ended) {
        return new Durations(
                items.stream().filter(ended).mapToDouble(length).toArray(),
                items.stream().filter(ended.negate()).mapToDouble(length).toArray(),
                true);
    }

    static Durations from(Data data) {
        return new Durations(data.numbers("ended"), data.numbers("ongoing"), false);
    }

    Data toData() {
        return Data.builder().put("ended", ended).put("ongoing", ongoing).build();
    }

    double cumulativeHazard(double elapsed) {
        return law.cumulativeHazard(elapsed);
    }

    double remaining(double elapsed, double probability) {
        return law.remaining(elapsed, probability);
    }
}
