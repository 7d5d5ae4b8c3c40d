package io.wearline.rul.multiphase;

import io.wearline.api.Data;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The posterior of the number of changes, the present phase and its start (Wen 2020, eqs. 3.13 to 3.15 and 4.16 to
 * 4.18). Each phase of each stratum is a cell with hypotheses of its own, so an unlikely one is never crowded out.
 * Weights are logs, so none underflows.
 */
abstract class PhaseFilter<H extends Hypothesis> {
    final Prior prior;
    final List<List<H>> cells = new ArrayList<>();
    private double time = Double.NaN;
    private double value;

    PhaseFilter(Prior prior) {
        this.prior = prior;
        prior.phases().forEach(phase -> cells.add(new ArrayList<>()));
    }

    /** Adds hypotheses that a cell's phase has just begun, with this weight in all. */
    abstract void begin(int cell, double logWeight, double start, double anchorTime, double anchor);

    /** Multiplies the weights of a cell by the density of a reading. */
    abstract void weigh(int cell, double now, double reading);

    /** Brings a cell back to its size, and keeps its weight, which is its share of the whole. */
    abstract void thin(int cell);

    abstract Data saveHypotheses();

    abstract void restoreHypotheses(Data state);

    final void update(double now, double reading) {
        boolean first = !started();
        for (int cell = cells.size() - 1; cell >= 0; cell--) {
            Phase phase = prior.phases().get(cell);
            if (first && phase.index() == 0) {
                begin(cell, Math.log(phase.share()), 0, prior.form().joined() ? now : 0, reading);
            } else if (!first && !phase.last()) {
                advance(cell, now);
            }
        }
        double total = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < cells.size(); cell++) {
            if (!(first && prior.form().joined())) {
                weigh(cell, now, reading);
            }
            total = Hypothesis.logAdd(total, Hypothesis.logSum(cells.get(cell)));
        }
        for (List<H> cell : cells) {
            for (H hypothesis : cell) {
                hypothesis.logWeight -= total;
            }
        }
        for (int cell = 0; cell < cells.size(); cell++) {
            thin(cell);
        }
        time = now;
        value = reading;
    }

    /** Moves the weight of phases that end before {@code now} to the next cell. */
    private void advance(int cell, double now) {
        Durations durations = prior.phases().get(cell).durations();
        double ending = Double.NEGATIVE_INFINITY;
        double start = Double.NaN;
        double hazard = 0;
        double more = 0;
        double logEnds = 0;
        for (H hypothesis : cells.get(cell)) {
            if (hypothesis.segment.start() != start) {
                start = hypothesis.segment.start();
                hazard = durations.cumulativeHazard(now - start);
                more = Math.max(1e-100, hazard - hypothesis.hazard);
                logEnds = Math.log(-Math.expm1(-more));
            }
            ending = Hypothesis.logAdd(ending, hypothesis.logWeight + logEnds);
            hypothesis.logWeight -= more;
            hypothesis.hazard = hazard;
        }
        if (ending > Double.NEGATIVE_INFINITY) {
            begin(cell + 1, ending, time, time, value);
            if (!prior.phases().get(cell + 1).last()) {
                double first = prior.phases().get(cell + 1).durations().cumulativeHazard(now - time);
                cells.get(cell + 1).stream()
                        .filter(born -> born.segment.count() == 0)
                        .forEach(born -> born.hazard = first);
            }
        }
    }

    final boolean started() {
        return !Double.isNaN(time);
    }

    /** When the last reading was taken. */
    final double time() {
        return time;
    }

    final List<Hypothesis> hypotheses() {
        List<Hypothesis> all = new ArrayList<>();
        cells.forEach(all::addAll);
        return all;
    }

    /** The likeliest hypothesis of the likeliest cell. */
    final Hypothesis likeliest() {
        List<H> best = cells.get(0);
        double most = Double.NEGATIVE_INFINITY;
        for (List<H> cell : cells) {
            double weight = Hypothesis.logSum(cell);
            if (weight > most) {
                most = weight;
                best = cell;
            }
        }
        return Collections.max(best, Comparator.comparingDouble(hypothesis -> hypothesis.logWeight));
    }

    final Data save() {
        return Data.builder()
                .put("time", time)
                .put("value", value)
                .put("hypotheses", saveHypotheses())
                .build();
    }

    final void restore(Data state) {
        time = state.number("time");
        value = state.number("value");
        cells.forEach(List::clear);
        restoreHypotheses(state.child("hypotheses"));
    }
}
