package io.wearline.rul.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearline.api.Data;
import io.wearline.api.Detection;
import io.wearline.api.Fan;
import io.wearline.api.Observation;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import io.wearline.api.Stage;
import io.wearline.testkit.Contract;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ExponentialModelTest {
    private static final Setup SETUP = Histories.setup("hi>200");
    /** Reaches 200 at row 500. */
    private static double wear(int row) {
        return 200 * Math.expm1(Math.max(0, row - 200) / 120.0) / Math.expm1(2.5);
    }

    private static RulModel.Run after(RulModel model, Setup setup, List<Observation> rows) {
        RulModel.Run run = model.load(setup, Data.EMPTY).get();
        rows.forEach(run::update);
        return run;
    }

    @TestFactory
    Stream<DynamicTest> contract() {
        return Stream.of(new Mcekf(), new Ekf(), new Ukf())
                .flatMap(method -> Contract.of(method).untrained().tests());
    }

    @Test
    void allThreeForeseeTheEndOfAnExponential() {
        for (RulModel model : List.of(new Mcekf(), new Ekf(), new Ukf())) {
            RulModel.Run run = after(model, SETUP, Histories.noisy(1, 451, ExponentialModelTest::wear));
            RemainingLife left = run.remainingLife().orElseThrow();
            assertThat(left.quantile(0.5)).isCloseTo(50, withinPercentage(20));
            assertThat(50.0).isBetween(left.quantile(0.05), left.quantile(0.95));
            Fan fan = run.fans(new double[] {0, 50}).get(0);
            assertThat(fan.p50()[0]).isCloseTo(wear(450), within(2.0));
            assertThat(200.0).isBetween(fan.p05()[1], fan.p95()[1]);
        }
    }

    @Test
    void thereIsNoAnswerBeforeTheOnsetAndANamedDetectorDecidesIt() {
        assertThat(after(new Mcekf(), SETUP, Histories.noisy(2, 200, ExponentialModelTest::wear))
                        .remainingLife())
                .isEmpty();
        RulModel.Run run = new Mcekf().load(SETUP, Data.EMPTY).get();
        for (Observation row : Histories.noisy(2, 450, ExponentialModelTest::wear)) {
            run.detected(row.age() < 400 ? Detection.HEALTHY : new Detection(Stage.DEGRADING, 350));
            run.update(row);
            assertThat(run.remainingLife().isPresent()).isEqualTo(row.age() >= 400);
        }
    }

    @Test
    void aCurveThatLevelsOffLeavesMuchBeyondTheHorizon() {
        List<Observation> rows = Histories.noisy(3, 1500, row -> -20 * Math.expm1(-Math.max(0, row - 200) / 50.0));
        RemainingLife left = after(new Mcekf(), SETUP.withHorizon(1000), rows)
                .remainingLife()
                .orElseThrow();
        assertThat(left.beyondHorizon()).isBetween(0.5, 0.99);
    }

    @Test
    void aSpikeMisleadsOnlyTheClassicalFilters() {
        List<Observation> rows = Histories.noisy(4, 451, row -> wear(row) + (row == 449 ? 300 : 0));
        ToDoubleFunction<RulModel> error = model ->
                Math.abs(after(model, SETUP, rows).remainingLife().orElseThrow().quantile(0.5) - 50);
        assertThat(error.applyAsDouble(new Mcekf()))
                .isLessThan(10)
                .isLessThan(error.applyAsDouble(new Ekf()) / 2)
                .isLessThan(error.applyAsDouble(new Ukf()) / 2);
    }

    @Test
    void correntropyFollowsARealStep() {
        List<Observation> rows = Histories.noisy(5, 410, row -> wear(row) + (row >= 400 ? 60 : 0));
        assertThat(after(new Mcekf(), SETUP, rows).fans(new double[] {0}).get(0).p50()[0])
                .isCloseTo(wear(409) + 60, within(5.0));
    }

    @Test
    void unitsOffsetsAndDirectionChangeNothing() {
        List<Observation> rows = Histories.noisy(6, 400, ExponentialModelTest::wear);
        RemainingLife plain = after(new Mcekf(), SETUP, rows).remainingLife().orElseThrow();
        RemainingLife turned = after(new Mcekf(), Histories.setup("hi<6.8"), Histories.converted(rows, 60, -1e-3, 7))
                .remainingLife()
                .orElseThrow();
        for (double level : new double[] {0.05, 0.5, 0.9}) {
            assertThat(turned.quantile(level) / 60).isCloseTo(plain.quantile(level), withinPercentage(0.01));
        }
    }

    @Test
    void aSpikeOnAFlatSignalDoesNotSilenceIt() {
        List<Observation> rows = Histories.exact(200, row -> row == 90 ? -9999 : Math.max(0, row - 100));
        assertThat(after(new Mcekf(), SETUP, rows).remainingLife().orElseThrow().quantile(0.5))
                .isCloseTo(100, withinPercentage(30));
    }

    @Test
    void onlyASignalThatWearsMayLeapAndItsShareCanBeSet() {
        Setup steady = SETUP.withSetting("sudden-share", "0");
        List<Observation> wearing = Histories.noisy(7, 300, row -> 0.1 * Math.max(0, row - 100));
        assertThat(told(SETUP, wearing).quantile(0.05))
                .isLessThan(told(steady, wearing).quantile(0.05));
        List<Observation> level = Histories.noisy(7, 300, row -> 0);
        Setup both = Histories.setup("hi>200", "hi<-200");
        assertThat(told(both, level)).isEqualTo(told(both.withSetting("sudden-share", "0"), level));
    }

    /** The answer when a named detector finds wear from row 100. */
    private static RemainingLife told(Setup setup, List<Observation> rows) {
        RulModel.Run run = new Mcekf().load(setup, Data.EMPTY).get();
        for (Observation row : rows) {
            run.detected(row.age() < 120 ? Detection.HEALTHY : new Detection(Stage.DEGRADING, 100));
            run.update(row);
        }
        return run.remainingLife().orElseThrow();
    }
}
