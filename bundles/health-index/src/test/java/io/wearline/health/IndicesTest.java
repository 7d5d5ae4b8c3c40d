package io.wearline.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.HealthIndex;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.Setup;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Rng;
import io.wearline.testkit.Contract;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IndicesTest {
    private static final int ROWS = 300;
    private static final Columns COLUMNS =
            new Columns(List.of("noise", "heat", "flow", "flat"), List.of("load"), List.of(), List.of());
    private static final Setup SETUP = Setup.of(COLUMNS);
    private static final List<Life> FLEET =
            IntStream.range(0, 12).mapToObj(IndicesTest::life).toList();
    private static final Life ASSET = life(99);

    private static double wear(int row) {
        return Math.pow(Math.max(0, row - 100) / 199.0, 2);
    }

    /** The load moves the signals far more than wear does. */
    private static Life life(int seed) {
        Rng rng = Rng.stream(1, seed);
        List<Observation> rows = new ArrayList<>();
        for (int i = 0; i < ROWS; i++) {
            double load = rng.nextInt(2);
            double[] signals = {
                rng.nextGaussian(),
                60 + 100 * load + 12 * wear(i) + rng.nextGaussian(),
                5 + load - 0.12 * wear(i) + 0.01 * rng.nextGaussian(),
                3
            };
            rows.add(new Observation(i, signals, new double[] {load}));
        }
        return new Life("u" + seed, rows, true);
    }

    private static double[] follow(HealthIndex index, Setup setup, Data learnt, List<Observation> rows, int output) {
        HealthIndex.Run run = index.load(setup, learnt).get();
        double[] values = new double[rows.size()];
        for (int i = 0; i < values.length; i++) {
            run.update(rows.get(i));
            values[i] = run.values()[output];
        }
        return values;
    }

    private static HealthIndex named(String id) {
        return ServiceLoader.load(HealthIndex.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(index -> index.description().id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @TestFactory
    Stream<DynamicTest> contract() {
        return Stream.of("signal", "log", "conditions", "mahalanobis", "pca", "fusion", "vibration")
                .flatMap(id -> {
                    Contract contract = Contract.of(named(id));
                    return id.equals("fusion")
                            ? contract.tests()
                            : Stream.concat(
                                    contract.tests(), contract.untrained().tests());
                });
    }

    @ParameterizedTest
    @CsvSource({"mahalanobis,true", "mahalanobis,false", "pca,true", "pca,false", "fusion,true"})
    void aFusedIndexRisesWithWearAndNotWithLoad(String id, boolean trained) {
        HealthIndex index = named(id);
        Data learnt = trained ? index.train(SETUP, FLEET, Progress.SILENT) : Data.EMPTY;
        assertThat(index.outputs(SETUP, learnt).signals()).containsExactly("index");
        double[] values = follow(index, SETUP, learnt, ASSET.rows(), 0);
        assertThat(Dense.missing(values)).isEqualTo(trained ? 0 : 60);
        double[] wear = IntStream.range(60, ROWS).mapToDouble(IndicesTest::wear).toArray();
        assertThat(new PearsonsCorrelation().correlation(Arrays.copyOfRange(values, 60, ROWS), wear))
                .isGreaterThan(0.95);
        if (trained) {
            assertThat(index.outputs(SETUP, learnt).limits().get(0).level())
                    .isCloseTo(StatUtils.mean(values, ROWS - 4, 4), withinPercentage(12));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"conditions", "mahalanobis", "pca", "fusion"})
    void anUnseenLoadGivesNoValue(String id) {
        Observation overload = new Observation(0, new double[] {0, 260, 7, 3}, new double[] {2});
        assertThat(follow(named(id), SETUP, named(id).train(SETUP, FLEET, Progress.SILENT), List.of(overload), 0)[0])
                .isNaN();
    }

    @Test
    void fusionRunsFromZeroToOneEvenWithASensorDead() {
        HealthIndex fusion = named("fusion");
        List<Observation> rows = ASSET.rows().stream()
                .map(row ->
                        new Observation(row.age(), new double[] {0, row.signals()[1], Double.NaN, 3}, row.conditions()))
                .toList();
        double[] values = follow(fusion, SETUP, fusion.train(SETUP, FLEET, Progress.SILENT), rows, 0);
        assertThat(StatUtils.mean(values, 0, 100)).isCloseTo(0, within(0.03));
        assertThat(StatUtils.mean(values, ROWS - 5, 5)).isCloseTo(1, within(0.15));
    }

    @Test
    void squaredMahalanobisDistanceAveragesTheNumberOfSignalsWhenHealthy() {
        HealthIndex index = named("mahalanobis");
        double[] values = follow(index, SETUP, index.train(SETUP, FLEET, Progress.SILENT), ASSET.rows(), 0);
        assertThat(StatUtils.sumSq(values, 0, 100) / 100).isCloseTo(3, within(0.6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void conditionsRefersASignalToTheLoadNearestItsLimit(boolean trained) {
        Limit limit = Limit.parse("heat>172");
        Setup setup = Setup.of(new Columns(COLUMNS.signals(), COLUMNS.conditions(), List.of(), List.of(limit)));
        HealthIndex index = named("conditions");
        Data learnt = trained ? index.train(setup, FLEET, Progress.SILENT) : Data.EMPTY;
        assertThat(index.outputs(setup, learnt).limits()).containsExactly(limit);
        assertThat(index.outputs(setup, learnt).signals()).hasSize(trained ? 3 : 4);
        double[] heat = follow(index, setup, learnt, ASSET.rows(), 1);
        for (int i = 60; i < ROWS; i++) {
            assertThat(heat[i]).isCloseTo(160 + 12 * wear(i), within(5.0));
        }
    }

    @Test
    void signalPicksTheBestRankedAndSaysWhy() {
        List<String> notes = new ArrayList<>();
        HealthIndex index = named("signal");
        Data learnt = index.train(SETUP, FLEET, new Progress() {
            @Override
            public void note(String sentence) {
                notes.add(sentence);
            }
        });
        assertThat(index.outputs(SETUP, learnt).signals()).hasSize(1).isSubsetOf("heat", "flow");
        assertThat(String.join(" ", notes)).contains("Dropped flat", "monotonicity");
        assertThat(follow(index, SETUP.withSetting("pick", "flat"), Data.EMPTY, ASSET.rows(), 0))
                .containsOnly(3);
        assertThatThrownBy(() -> index.load(SETUP, Data.EMPTY))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("pick");
    }

    @Test
    void logConvertsLimitsAndLeavesOutWhatHasNoLogarithm() {
        Setup setup = Setup.of(Columns.of(List.of("x"), List.of(Limit.parse("x<1"))));
        assertThat(named("log").outputs(setup, Data.EMPTY).limits()).containsExactly(Limit.parse("x<0"));
        List<Observation> rows = List.of(Observation.of(0, Math.E), Observation.of(1, 0), Observation.of(2, -1));
        double[] values = follow(named("log"), setup, Data.EMPTY, rows, 0);
        assertThat(values[0]).isEqualTo(1);
        assertThat(Dense.missing(values)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"mahalanobis,true", "mahalanobis,false", "pca,true", "pca,false", "fusion,true"})
    void aSpikeInTheRowsThatItLearnsFromHardlyMovesAnIndex(String id, boolean trained) {
        double[] ends = new double[2];
        for (int spiked = 0; spiked < 2; spiked++) {
            Life life = life(7);
            life.rows().get(30).signals()[1] -= spiked * 9999;
            Data learnt = trained ? named(id).train(SETUP, List.of(life, life(8)), Progress.SILENT) : Data.EMPTY;
            // The flow is left out at the end, so that the spoilt signal has to show the wear.
            List<Observation> rows = trained ? life(9).rows() : life.rows();
            rows.subList(ROWS - 10, ROWS).forEach(row -> row.signals()[2] = Double.NaN);
            ends[spiked] = StatUtils.mean(follow(named(id), SETUP, learnt, rows, 0), ROWS - 10, 10);
        }
        assertThat(ends[1]).isCloseTo(ends[0], withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void conditionsKeepsAStillSignalAndACopyThatHaveLimits(boolean trained) {
        List<Limit> limits = List.of(Limit.parse("copy>999"), Limit.parse("debris>20"));
        Setup setup = Setup.of(new Columns(List.of("heat", "copy", "debris"), List.of("load"), List.of(), limits));
        List<Observation> rows = life(3).rows().stream()
                .map(row -> new Observation(
                        row.age(), new double[] {row.signals()[1], 2 * row.signals()[1], 0}, row.conditions()))
                .toList();
        HealthIndex index = named("conditions");
        Data learnt = trained ? index.train(setup, List.of(new Life("a", rows, true)), Progress.SILENT) : Data.EMPTY;
        assertThat(index.outputs(setup, learnt).limits()).isEqualTo(limits);
        rows.get(ROWS - 1).signals()[2] = 7;
        assertThat(follow(index, setup, learnt, rows, 1)[ROWS - 1]).isCloseTo(344, within(10.0));
        assertThat(follow(index, setup, learnt, rows, 2)[ROWS - 1]).isCloseTo(7, within(1e-9));
    }

    @Test
    void conditionsPassesOnASignalThatWasStillUnderEitherLoad() {
        Setup setup = Setup.of(new Columns(List.of("debris"), List.of("load"), List.of(), List.of()));
        List<Observation> rows = IntStream.range(0, ROWS)
                .mapToObj(i -> new Observation(i, new double[] {i < 250 ? 0 : 4}, new double[] {i < 100 ? 1 : 2}))
                .toList();
        double[] values = follow(named("conditions"), setup, Data.EMPTY, rows, 0);
        assertThat(values[249]).isZero();
        assertThat(values[250]).isEqualTo(4);
    }
}
