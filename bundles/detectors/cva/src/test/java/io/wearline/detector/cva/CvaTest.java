package io.wearline.detector.cva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Detection;
import io.wearline.api.Detector;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.Setup;
import io.wearline.numerics.Rng;
import io.wearline.testkit.Contract;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CvaTest {
    private static final List<String> SIGNALS = List.of("s0", "flat", "s2", "s3", "s4", "s5");
    private static final Setup SETUP = Setup.of(new Columns(SIGNALS, List.of("load"), List.of(), List.of()));
    private static final Cva CVA = new Cva();
    private static final Data FLEET = CVA.train(
            SETUP,
            IntStream.range(0, 20)
                    .mapToObj(unit -> new Life("u" + unit, rows(unit, 400, 1), true))
                    .toList(),
            Progress.SILENT);

    /** Sensors that share one wandering state and jump with the load. Each has noise of 0.5 times {@code noise}. */
    private static List<Observation> rows(int seed, int count, double noise) {
        Rng rng = Rng.stream(2, seed);
        List<Observation> rows = new ArrayList<>();
        double state = 0;
        for (int i = 0; i < count; i++) {
            state = 0.6 * state + 0.8 * rng.nextGaussian();
            double load = rng.nextInt(2);
            double[] signals = new double[SIGNALS.size()];
            for (int s = 0; s < signals.length; s++) {
                signals[s] = s == 1 ? 7 : 30 * s * load + noise * (state + 0.5 * rng.nextGaussian());
            }
            rows.add(new Observation(i, signals, new double[] {load}));
        }
        return rows;
    }

    private static Detector.Run follow(boolean trained, List<Observation> rows, Consumer<Detector.Run> afterEach) {
        Detector.Run run = CVA.load(SETUP, trained ? FLEET : Data.EMPTY).get();
        for (Observation row : rows) {
            run.update(row);
            afterEach.accept(run);
        }
        return run;
    }

    private static void assertNoAlarm(Detector.Run run) {
        assertThat(run.detection().orElse(Detection.HEALTHY)).isEqualTo(Detection.HEALTHY);
    }

    @TestFactory
    Stream<DynamicTest> contract() {
        return Stream.concat(
                Contract.of(CVA).tests(), Contract.of(CVA).untrained().tests());
    }

    @ParameterizedTest
    @CsvSource({"true,0", "true,3", "true,5", "false,0", "false,2", "false,4"})
    void aFaultInOneSensorIsDatedAndBlamedOnThatSensor(boolean trained, int faulty) {
        List<Observation> rows = rows(50 + faulty, 230, 1);
        rows.subList(200, 230).forEach(row -> row.signals()[faulty] += 5);
        Detector.Run run = follow(trained, rows, any -> {});
        assertThat(run.detection().orElseThrow().onset().orElseThrow()).isBetween(198.0, 205.0);
        assertThat(run.details().get("blame." + SIGNALS.get(faulty))).isGreaterThan(0.5);
        assertThat(SIGNALS.stream()
                        .mapToDouble(signal -> run.details().get("blame." + signal))
                        .sum())
                .isCloseTo(1, within(1e-12));
        assertThat(run.details()).containsEntry("blame.flat", 0.0).containsEntry("drift", 0.0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void loadChangesSpikesAndADeadSensorAlarmInAtMostOneLifeInTwenty(boolean trained) {
        Set<Integer> alarmed = new HashSet<>();
        for (int seed = 100; seed < 140; seed++) {
            int life = seed;
            List<Observation> rows = rows(seed, 600, 1);
            rows.get(150).signals()[2] = 1e6;
            rows.subList(400, 600).forEach(row -> row.signals()[3] = Double.NaN);
            follow(
                    trained,
                    rows,
                    run -> run.detection()
                            .filter(view -> view.onset().isPresent())
                            .ifPresent(view -> alarmed.add(life)));
        }
        assertThat(alarmed).hasSizeLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anUnseenLoadIsDriftAndNeverWear(boolean trained) {
        List<Observation> rows = rows(7, 400, 1);
        for (Observation row : rows.subList(150, 400)) {
            row.conditions()[0] += 5;
            IntStream.of(0, 2, 3).forEach(s -> row.signals()[s] += 1000);
        }
        assertThat(follow(trained, rows.subList(0, 150), CvaTest::assertNoAlarm).details())
                .containsEntry("drift", 0.0);
        assertThat(follow(trained, rows.subList(0, 190), CvaTest::assertNoAlarm).details())
                .containsEntry("drift", 1.0);
        // Without training it has learnt the new load by the end.
        assertThat(follow(trained, rows, CvaTest::assertNoAlarm).details()).containsEntry("drift", trained ? 1.0 : 0.0);
    }

    @ParameterizedTest
    @CsvSource({"0.4,1", "1,0", "2,1"})
    void anAssetUnlikeTheFleetFromTheStartAsksForRetraining(double noise, double drift) {
        assertThat(follow(true, rows(77, 40, noise), any -> {}).details()).containsEntry("drift", drift);
    }

    @Test
    void anAssetThatStandsStillAtFirstLearnsOnceItMoves() {
        List<Observation> rows = rows(3, 200, 1);
        rows.subList(0, 60).forEach(row -> Arrays.fill(row.signals(), 0));
        assertThat(follow(false, rows.subList(0, 100), any -> {}).detection()).isEmpty();
        assertThat(follow(false, rows, CvaTest::assertNoAlarm).detection()).isPresent();
    }

    @ParameterizedTest
    @CsvSource({"true,-9999", "false,-9999", "false,55"})
    void aSpikeInTheHealthyRowsDoesNotBlindIt(boolean trained, double spike) {
        List<Observation> rows = rows(52, 230, 1);
        rows.get(30).signals()[0] = spike;
        Data learnt = trained ? CVA.train(SETUP, List.of(new Life("a", rows, true)), Progress.SILENT) : Data.EMPTY;
        rows.subList(200, 230).forEach(row -> row.signals()[0] += 5);
        Detector.Run run = CVA.load(SETUP, learnt).get();
        rows.forEach(run::update);
        assertThat(run.detection().orElseThrow().onset().orElseThrow()).isBetween(198.0, 205.0);
    }

    @Test
    void oneUnitThatWasNeverHealthyDoesNotDelayTheFleetsAlarms() {
        List<Life> lives = new ArrayList<>();
        for (int unit = 0; unit < 150; unit++) {
            lives.add(new Life("u" + unit, rows(unit, 400, 1), true));
        }
        lives.get(0).rows().forEach(row -> row.signals()[3] += 8);
        Detector.Run run =
                CVA.load(SETUP, CVA.train(SETUP, lives, Progress.SILENT)).get();
        List<Observation> rows = rows(500, 125, 1);
        rows.subList(100, 125).forEach(row -> row.signals()[0] += 5);
        rows.forEach(run::update);
        assertThat(run.detection().orElseThrow().onset().orElseThrow()).isBetween(98.0, 103.0);
    }

    @Test
    void aSignalThatWasStillIsWatchedIfItHasALimitAndElseNamed() {
        List<Observation> rows = rows(8, 200, 1);
        rows.get(30).signals()[1] = -9999;
        assertThat(follow(false, rows, any -> {}).caveat()).isEmpty();
        rows.subList(150, 200).forEach(row -> row.signals()[1] += 5);
        assertThat(follow(false, rows, any -> {}).caveat().orElseThrow().message())
                .contains("flat", "not watched");
        Columns limited = new Columns(SIGNALS, List.of("load"), List.of(), List.of(Limit.parse("flat>17")));
        Detector.Run run = CVA.load(Setup.of(limited), Data.EMPTY).get();
        rows.forEach(run::update);
        assertThat(run.detection().orElseThrow().onset().orElseThrow()).isBetween(148.0, 152.0);
        assertThat(run.caveat()).isEmpty();
    }
}
