package io.wearline.segmentation;

import io.wearline.api.InputException;
import io.wearline.api.Life;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** A life prepared for segmenting. */
final class History {
    private final Life life;
    private final List<String> names;
    private final double[] times;
    private final List<Series> all = new ArrayList<>();

    History(Life life, List<String> names) {
        if (life.rows().size() > Segmenter.MOST_ROWS) {
            throw new InputException("unit %s has %d rows, and at most %d can be segmented. Average or thin them first."
                    .formatted(life.unit(), life.rows().size(), Segmenter.MOST_ROWS));
        }
        this.life = life;
        this.names = names;
        double[] ages = life.ages();
        times = Arrays.stream(ages)
                .map(age -> ages.length == 1 ? 0 : (age - ages[0]) / (life.duration() - ages[0]))
                .toArray();
        for (int signal = 0; signal < names.size(); signal++) {
            all.add(Series.of(times, life.signal(signal)));
        }
    }

    int rows() {
        return times.length;
    }

    /** Each row's time, from 0 to 1. */
    double[] times() {
        return times;
    }

    /** The signals that can show a change. */
    List<Series> moving() {
        return all.stream().filter(Series::moves).toList();
    }

    /** The result, with each signal fitted between the changes by the model of that segment's number. */
    Segmentation result(int[] changes, Function<Series, IntFunction<Fit.Fitter>> models) {
        List<Segmentation.Trace> traces = new ArrayList<>();
        for (int signal = 0; signal < names.size(); signal++) {
            Series series = all.get(signal);
            double[] trend = new double[rows()];
            double[] scale = new double[rows()];
            Arrays.fill(trend, series.centre());
            if (series.moves()) {
                IntFunction<Fit.Fitter> model = models.apply(series);
                for (int k = 0; k <= changes.length; k++) {
                    int from = k == 0 ? 0 : changes[k - 1];
                    int to = k == changes.length ? rows() : changes[k];
                    Fit fit = series.before()[from] == series.before()[to]
                            ? Fit.NONE
                            : model.apply(k).fit(series.before()[from], series.before()[to]);
                    for (int row = from; row < to; row++) {
                        trend[row] += series.spread() * fit.curve().applyAsDouble(times[row]);
                        scale[row] = series.spread() * fit.scale().applyAsDouble(times[row]);
                    }
                }
            }
            traces.add(new Segmentation.Trace(names.get(signal), life.signal(signal), trend, scale));
        }
        return new Segmentation(life.ages(), changes, traces);
    }
}
