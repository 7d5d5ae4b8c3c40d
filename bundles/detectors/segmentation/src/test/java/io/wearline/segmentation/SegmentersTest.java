package io.wearline.segmentation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Settings;
import io.wearline.numerics.Rng;
import io.wearline.numerics.Robust;
import io.wearline.simulator.ThreeStage;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentersTest {
    private static Life life(int rows, IntToDoubleFunction value) {
        return new Life(
                "1",
                IntStream.range(0, rows)
                        .mapToObj(row -> Observation.of(row, value.applyAsDouble(row)))
                        .toList(),
                true);
    }

    private static Segmentation segment(String id, Life life) {
        List<String> names = Collections.nCopies(life.rows().get(0).signals().length, "hi");
        return Segmenters.find(id).orElseThrow().segment(life, names, Settings.NONE);
    }

    private static double stages(int row) {
        return row < 150 ? 0 : row < 250 ? 10 + 0.1 * (row - 150) : 30 + 10 * Math.expm1((row - 250) / 30.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"student-t", "ols", "irls", "lae", "dp", "hmmr", "hlp"})
    void findsPlainStagesInAnyUnitAndAroundGaps(String id) {
        Rng rng = new Rng(1);
        Life life = life(300, row -> row % 17 == 5 ? Double.NaN : stages(row) + rng.nextGaussian());
        Segmentation found = segment(id, life);
        assertThat(found.changes()[0]).isBetween(148, 152);
        assertThat(found.changes()[1]).isBetween(248, 252);
        assertThat(Robust.sigma(found.traces().get(0).residuals())).isBetween(0.8, 1.3);
        List<Observation> converted = life.rows().stream()
                .map(row -> Observation.of(row.age() * 600, 1e4 - 1e-3 * row.signals()[0], 7))
                .toList();
        assertThat(segment(id, new Life("1", converted, true)).changes()).isEqualTo(found.changes());
    }

    @Test
    void studentIsClosestUnderHeavyTails() {
        Settings heavy = new Settings(Map.of("family", "student-t", "nu", "2.1"));
        Map<String, Integer> errors = new TreeMap<>();
        for (int seed = 0; seed < 4; seed++) {
            Life life = new ThreeStage().unit("1", heavy, new Rng(seed)).life();
            for (String id : List.of("student-t", "ols", "dp")) {
                int[] found = segment(id, life).changes();
                errors.merge(id, Math.abs(found[0] - 1000) + Math.abs(found[1] - 1600), Integer::sum);
            }
        }
        assertThat(errors.get("student-t")).isLessThan(4 * 100).isEqualTo(Collections.min(errors.values()));
    }

    @Test
    void shortConstantAndEmptyHistoriesHaveNoChange() {
        for (Segmenter method : Segmenters.all()) {
            for (Life life :
                    List.of(life(1, row -> 1), life(4, row -> row), life(99, row -> 3), life(99, row -> Double.NaN))) {
                assertThat(method.segment(life, List.of("hi"), Settings.NONE).changes())
                        .isEmpty();
            }
        }
    }

    @Test
    void theLikelihoodRecoversAGrowingScale() {
        Rng rng = new Rng(2);
        double[] t = IntStream.range(0, 5000).mapToDouble(i -> i / 4999.0).toArray();
        Series series = Series.of(
                t,
                Arrays.stream(t)
                        .map(time -> 9 * time + (1 + 3 * time) * rng.nextStudent(3))
                        .toArray());
        Fit fit = new StageCurves(series, Loss.STUDENT).stage(1).fit(0, t.length);
        assertThat(series.spread() * fit.scale().applyAsDouble(0)).isCloseTo(1, withinPercentage(12));
        assertThat(series.spread() * fit.scale().applyAsDouble(1)).isCloseTo(4, withinPercentage(8));
    }

    @Test
    void peltEqualsOptimalPartitioning() {
        for (int seed = 0; seed < 60; seed++) {
            Rng rng = new Rng(seed);
            double[] t = IntStream.range(0, 60).mapToDouble(i -> i / 59.0).toArray();
            Sums sums = new Sums(Series.of(
                    t,
                    Arrays.stream(t)
                            .map(time -> 2 * Math.sin(20 * time) + rng.nextGaussian())
                            .toArray()));
            boolean line = seed % 2 == 0;
            SegmentCost cost = (from, to) -> sums.squares(from, to, line);
            int shortest = 1 + seed % 7;
            double penalty = 0.3 * rng.nextDouble();
            double[] least = new double[61];
            for (int to = 1; to <= 60; to++) {
                least[to] = Double.POSITIVE_INFINITY;
                for (int from = 0; from <= to - shortest; from++) {
                    least[to] = Math.min(least[to], least[from] + cost.of(from, to) + penalty);
                }
            }
            double total = penalty;
            int from = 0;
            for (int change : Pelt.search(cost, IntStream.rangeClosed(0, 60).toArray(), penalty, shortest)) {
                total += cost.of(from, change) + penalty;
                from = change;
            }
            assertThat(total + cost.of(from, 60)).isCloseTo(least[60], within(1e-9));
        }
    }

    @Test
    void peltFindsStepsInALongSeriesAndNoneInSpikesOrWander() {
        Rng rng = new Rng(3);
        int[] found = segment("pelt", life(20_000, row -> 3 * (row / 1999 % 2) + rng.nextGaussian()))
                .changes();
        assertThat(Arrays.stream(found).asDoubleStream().toArray())
                .containsExactly(
                        IntStream.rangeClosed(1, 10).mapToDouble(k -> 1999 * k).toArray(), within(3.0));
        assertThat(segment("pelt", life(900, row -> rng.nextGaussian() + (row % 200 == 7 ? 50 : 0)))
                        .changes())
                .isEmpty();
        double[] wander = {0};
        assertThat(segment("pelt", life(900, row -> wander[0] = 0.8 * wander[0] + rng.nextGaussian()))
                        .changes())
                .isEmpty();
    }

    @Test
    void peltFindsABendAndAChangeOfVariance() {
        Rng rng = new Rng(4);
        int[] bend = segment("pelt", life(400, row -> 0.2 * Math.max(0, row - 250) + rng.nextGaussian()))
                .changes();
        assertThat(bend).hasSize(1);
        assertThat(bend[0]).isBetween(235, 265);
        int[] louder = new PeltSegmenter()
                .segment(
                        life(400, row -> (row < 250 ? 1 : 4) * rng.nextGaussian()),
                        List.of("hi"),
                        Settings.NONE.with("cost", "variance"))
                .changes();
        assertThat(louder).hasSize(1);
        assertThat(louder[0]).isBetween(245, 255);
    }
}
