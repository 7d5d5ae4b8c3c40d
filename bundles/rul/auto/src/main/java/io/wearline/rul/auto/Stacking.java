package io.wearline.rul.auto;

import io.wearline.api.RemainingLife;
import io.wearline.numerics.Rng;
import io.wearline.training.Trace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Weights candidates by their pinball loss on held-out units. Each bootstrap resample of the units votes for its best
 * blend, and the votes are averaged (Breiman 1996), so that a win owed to one unit counts for little.
 */
final class Stacking {
    private static final int BLENDS = 120;
    private static final int RESAMPLES = 200;
    /** The number of failures at which their evidence counts as much as an even split. */
    private static final double EVEN_UNITS = 4;
    /** A lighter member is dropped: it would cost a tracker and change nothing. */
    private static final double LEAST_WEIGHT = 0.03;

    private static final double[] LEVELS = {0.05, 0.5, 0.95};

    private final List<List<Trace>> traces;
    private final Blend blend;
    private final int failures;
    private final double[][] votes = new double[RESAMPLES][];
    private final int[][] drawn;

    /** Takes each candidate's traces of the same units, in the same order. */
    Stacking(List<List<Trace>> traces, Blend blend, long seed) {
        this.traces = traces;
        this.blend = blend;
        int[] failed = IntStream.range(0, traces.get(0).size())
                .filter(unit -> traces.get(0).get(unit).failed())
                .toArray();
        failures = failed.length;
        drawn = new int[RESAMPLES][traces.get(0).size()];
        Rng rng = new Rng(seed);
        double[][] blends = blends(traces.size(), rng);
        double[][] losses =
                Arrays.stream(failed).mapToObj(unit -> losses(unit, blends)).toArray(double[][]::new);
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double[] total = new double[blends.length];
            for (int draw = 0; draw < failures; draw++) {
                int pick = rng.nextInt(failures);
                drawn[resample][failed[pick]]++;
                Arrays.setAll(total, b -> total[b] + losses[pick][b]);
            }
            votes[resample] = blends[
                    IntStream.range(0, total.length)
                            .boxed()
                            .min(Comparator.comparingDouble(b -> total[b]))
                            .orElseThrow()];
        }
    }

    /** A weight for each candidate, 0 for those left out. They sum to 1. */
    double[] weights() {
        return shrunk(Arrays.asList(votes));
    }

    /** The share of the weights that the held-out units decide. The rest is split evenly, the baseline included. */
    double evidence() {
        return (double) failures * failures / (failures * failures + EVEN_UNITS * EVEN_UNITS);
    }

    /** Each unit's blended answers, under weights from only those resamples that left it out. */
    List<Trace> heldOut() {
        return IntStream.range(0, traces.get(0).size()).mapToObj(this::heldOut).toList();
    }

    private Trace heldOut(int unit) {
        double[] weights = shrunk(IntStream.range(0, RESAMPLES)
                .filter(resample -> drawn[resample][unit] == 0)
                .mapToObj(resample -> votes[resample])
                .toList());
        int[] members =
                IntStream.range(0, weights.length).filter(k -> weights[k] > 0).toArray();
        double[] kept = Arrays.stream(members).mapToDouble(k -> weights[k]).toArray();
        Trace first = traces.get(0).get(unit);
        List<Trace.Point> points = IntStream.range(0, first.points().size())
                .mapToObj(row -> first.points()
                        .get(row)
                        .withAnswer(Optional.of(blend.of(
                                Arrays.stream(members)
                                        .mapToObj(k -> answer(k, unit, row))
                                        .toList(),
                                kept))))
                .toList();
        return new Trace(first.unit(), first.lifetime(), first.failed(), first.longest(), points);
    }

    private double[] shrunk(List<double[]> cast) {
        int count = traces.size();
        double[] weights = new double[count];
        Arrays.setAll(
                weights,
                k -> evidence()
                                * cast.stream()
                                        .mapToDouble(vote -> vote[k])
                                        .average()
                                        .orElse(1.0 / count)
                        + (1 - evidence()) / count);
        double least = Math.min(LEAST_WEIGHT, Arrays.stream(weights).max().orElseThrow());
        return normalised(Arrays.stream(weights)
                .map(weight -> weight < least ? 0 : weight)
                .toArray());
    }

    /** One unit's loss under each blend. */
    private double[] losses(int unit, double[][] blends) {
        double[] losses = new double[blends.length];
        double[] scaled = new double[traces.size()];
        List<Trace.Point> points = traces.get(0).get(unit).points();
        for (int row = 0; row < points.size(); row++) {
            Trace.Point point = points.get(row);
            for (double level : LEVELS) {
                for (int k = 0; k < scaled.length; k++) {
                    scaled[k] = blend.toScale(answer(k, unit, row).quantile(level));
                }
                for (int b = 0; b < blends.length; b++) {
                    double sum = 0;
                    for (int k = 0; k < scaled.length; k++) {
                        sum += blends[b][k] * scaled[k];
                    }
                    losses[b] += point.weight()
                            * Trace.pinball(
                                    Math.min(point.truth(), blend.horizon())
                                            - Math.min(blend.fromScale(sum), blend.horizon()),
                                    level);
                }
            }
        }
        return losses;
    }

    private RemainingLife answer(int candidate, int unit, int row) {
        return traces.get(candidate).get(unit).points().get(row).scored();
    }

    /** Each candidate alone, then draws from a Dirichlet distribution that favours a few members. */
    private static double[][] blends(int count, Rng rng) {
        double[][] blends = new double[count + BLENDS][count];
        for (int k = 0; k < count; k++) {
            blends[k][k] = 1;
        }
        for (int b = count; b < blends.length; b++) {
            blends[b] = normalised(DoubleStream.generate(() -> rng.nextGamma(2.0 / count))
                    .limit(count)
                    .toArray());
        }
        return blends;
    }

    private static double[] normalised(double[] weights) {
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
