package io.wearline.accuracy;

import io.wearline.api.RemainingLife;
import io.wearline.numerics.Robust;
import java.util.stream.DoubleStream;

/** How a series of forecasts compared with the truth. */
final class BocdTally {
    private final DoubleStream.Builder errors = DoubleStream.builder();
    private double rows;
    private double early;
    private double late;

    void add(RemainingLife life, double truth) {
        rows++;
        early += truth < life.quantile(0.05) ? 1 : 0;
        late += truth > life.quantile(0.95) ? 1 : 0;
        errors.add(Math.abs(life.quantile(0.5) - truth) / truth);
    }

    String covered() {
        return Markdown.percent(1 - (early + late) / rows);
    }

    /** The share of rows at which failure came before the 5 % quantile. */
    String early() {
        return Markdown.percent(early / rows);
    }

    /** The median relative error of the median forecast. It can be asked once. */
    String error() {
        double median = Robust.median(errors.build().toArray());
        return Double.isFinite(median) ? Markdown.percent(median) : "beyond the horizon";
    }
}
