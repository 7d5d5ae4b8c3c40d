package io.wearline.rul.multiphase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Detection;
import io.wearline.api.Fan;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import io.wearline.api.Stage;
import io.wearline.numerics.Rng;
import io.wearline.testkit.Contract;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhaseModelTest {
    private static final Setup LIMITED = Setup.of(Lives.LIMITED);
    private static final Life UNIT = Lives.phased(new Rng(11), 0.6, 0.2);
    private static final double LATE = UNIT.duration() - 20;

    static Stream<RulModel> models() {
        return Stream.of(new MultiphaseModel(), new ParticleModel(), new WienerModel());
    }

    @TestFactory
    Stream<DynamicTest> contract() {
        Setup light = LIMITED.withSetting("samples", "100").withSetting("particles", "20");
        return models().flatMap(
                        model -> Contract.of(model, light, Lives.fleet(5, 1)).tests());
    }

    @ParameterizedTest
    @MethodSource("models")
    void foreseesTheEndOfASteepLastPhase(RulModel model) {
        RemainingLife left = answer(model, LIMITED, Lives.fleet(12, 1), Lives.until(UNIT, LATE));
        assertHolds(left, Lives.until(UNIT, LATE));
        assertThat(left.quantile(0.95) - left.quantile(0.05)).isLessThan(30);
    }

    @Test
    void reportsThePhaseItsOnsetAndTheSignalAhead() {
        RulModel.Run run = trained(new MultiphaseModel(), LIMITED.withSetting("changes", "2"), Lives.fleet(12, 1));
        List<Stage> stages = new ArrayList<>();
        for (Observation row : Lives.until(UNIT, LATE).rows()) {
            run.update(row);
            stages.add(run.detection().orElseThrow().stage());
        }
        assertThat(stages.stream().distinct()).containsExactly(Stage.HEALTHY, Stage.DEGRADING, Stage.CRITICAL);
        assertThat(run.details()).containsEntry("phase", 3.0);
        double jump = UNIT.rows().stream()
                .filter(row -> row.signals()[0] > 3.2)
                .findFirst()
                .orElseThrow()
                .age();
        assertThat(run.detection().orElseThrow().onset().orElseThrow()).isCloseTo(jump, within(4.0));
        assertThat(Arrays.stream(run.diagnostics().numbers("probabilities")).sum())
                .isCloseTo(1, within(1e-9));
        Fan fan = run.fans(new double[] {
                    1, UNIT.duration() - Lives.until(UNIT, LATE).duration()
                })
                .get(0);
        assertThat(UNIT.signal(0)[UNIT.rows().size() - 1]).isBetween(fan.p05()[1], fan.p95()[1]);
        assertThat(fan.p95()[0] - fan.p05()[0]).isLessThan(fan.p95()[1] - fan.p05()[1]);
    }

    @Test
    void aFallingSignalInOtherUnitsGivesTheSameAnswer() {
        RemainingLife plain = answer(new WienerModel(), LIMITED, Lives.fleet(8, 1), Lives.until(UNIT, LATE));
        UnaryOperator<Life> move = life -> Lives.moved(life, -50, 1e8, 3600);
        RemainingLife moved = answer(
                new WienerModel(),
                Setup.of(Columns.of(List.of("x"), List.of(new Limit("x", false, 1e8 - 500)))),
                Lives.fleet(8, 1).stream().map(move).toList(),
                move.apply(Lives.until(UNIT, LATE)));
        assertThat(moved.quantile(0.5) / 3600).isCloseTo(plain.quantile(0.5), withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "log"})
    void extrapolatesExponentialGrowth(String transform) {
        Rng rng = new Rng(2);
        IntFunction<Life> growing = length -> new Life(
                "unit",
                IntStream.rangeClosed(0, length)
                        .mapToObj(age ->
                                Observation.of(age, Math.pow(10, (double) age / length + 0.005 * rng.nextGaussian())))
                        .toList(),
                true);
        List<Life> fleet =
                IntStream.of(40, 50, 55, 65, 80, 100).mapToObj(growing).toList();
        RemainingLife left = answer(
                new MultiphaseModel(),
                LIMITED.withSetting("transform", transform),
                fleet,
                Lives.until(growing.apply(90), 45));
        assertThat(left.quantile(0.5)).isCloseTo(45, withinPercentage(10));
    }

    @Test
    void learnsTheFailureLevelWithoutALimit() {
        Setup setup = Setup.of(Lives.NO_LIMIT);
        Data learnt = new MultiphaseModel().train(setup, Lives.fleet(12, 1), Progress.SILENT);
        double level = Prior.from(learnt.child("prior")).level().centre();
        assertThat(Scale.from(learnt.child("scale")).invert(level)).isCloseTo(10, within(0.4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aTinyFleetStillHoldsTheTruth(int units) {
        for (double age : new double[] {20, 90, LATE}) {
            Life seen = Lives.until(UNIT, age);
            assertHolds(answer(new MultiphaseModel(), LIMITED, Lives.fleet(units, 1), seen), seen);
        }
    }

    @Test
    void censoredUnitsLengthenTheForecast() {
        List<Life> failed = Lives.fleet(8, 1);
        Stream<Life> slow = Lives.fleet(8, 2).stream().map(life -> Lives.until(Lives.moved(life, 1, 0, 4), 170));
        Life seen = Lives.until(UNIT, 10);
        RemainingLife without = answer(new MultiphaseModel(), LIMITED, failed, seen);
        RemainingLife with = answer(
                new MultiphaseModel(),
                LIMITED,
                Stream.concat(failed.stream(), slow).toList(),
                seen);
        // Half the fleet is known to last beyond 170.
        assertThat(without.probabilityBy(160)).isGreaterThan(0.9);
        assertThat(with.probabilityBy(160)).isCloseTo(0.5, within(0.15));
    }

    @ParameterizedTest
    @MethodSource("models")
    void withNoFailureItFollowsTheTrendToTheLimit(RulModel model) {
        List<Life> early = Lives.fleet(6, 1).stream()
                .map(life -> Lives.until(life, life.duration() - 10))
                .toList();
        assertHolds(answer(model, LIMITED, early, Lives.until(UNIT, LATE)), Lives.until(UNIT, LATE));
    }

    @Test
    void aLoneSpikeChangesNeitherStageNorLife() {
        RulModel.Run run = trained(new MultiphaseModel(), LIMITED, Lives.fleet(8, 1));
        Lives.until(UNIT, 30).rows().forEach(run::update);
        double before = run.remainingLife().orElseThrow().quantile(0.5);
        run.update(Observation.of(30.1, 9));
        assertThat(run.detection()).contains(Detection.HEALTHY);
        assertThat(run.remainingLife().orElseThrow().quantile(0.5)).isCloseTo(before, withinPercentage(5));
    }

    @Test
    void theWienerModelLearnsItsMeasurementNoise() {
        Rng rng = new Rng(4);
        List<Life> lives = new ArrayList<>();
        for (int unit = 0; unit < 8; unit++) {
            List<Observation> rows = new ArrayList<>();
            for (double level = 0; level < 10; level += 0.05 + 0.1 * rng.nextGaussian()) {
                rows.add(Observation.of(rows.size(), level + 0.2 * rng.nextGaussian()));
            }
            lives.add(new Life("unit", rows, true));
        }
        Data learnt = new WienerModel().train(LIMITED, lives, Progress.SILENT);
        assertThat(Prior.from(learnt.child("prior")).form().noise()).isCloseTo(0.8, within(0.11));
    }

    @Test
    void saysWhatItCannotLearnFrom() {
        RulModel model = new MultiphaseModel();
        List<Life> flat = List.of(Lives.moved(UNIT, 0, 5, 1));
        assertThatThrownBy(() -> model.train(Setup.of(Lives.NO_LIMIT), flat, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("does not vary");
        assertThatThrownBy(() -> model.train(LIMITED.withSetting("transform", "log"), List.of(UNIT), Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("above 0");
        List<Life> brief = List.of(Lives.until(UNIT, 12));
        assertThatThrownBy(() -> model.train(LIMITED.withSetting("changes", "3"), brief, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too few rows");
    }

    /** Fleets of any size, length and sense, with gaps, get an answer or a reason. */
    @Test
    void oddFleetsNeverBreakIt() {
        Rng rng = new Rng(1);
        int answered = 0;
        for (int trial = 0; trial < 150; trial++) {
            List<Life> lives =
                    Stream.generate(() -> odd(rng)).limit(1 + rng.nextInt(6)).toList();
            RulModel model = models().toList().get(trial % 3);
            Setup setup = (rng.nextBoolean() ? LIMITED : Setup.of(Lives.NO_LIMIT)).withSetting("particles", "10");
            try {
                RulModel.Run run = trained(model, setup, lives);
                for (Observation row : odd(rng).rows()) {
                    run.update(row);
                    assertThat(run.details().values()).allMatch(Double::isFinite);
                }
                assertThat(run.remainingLife().orElseThrow().mean()).isFinite();
                run.fans(new double[] {0, 5})
                        .forEach(fan -> assertThat(fan.p95()[1]).isFinite());
                answered++;
            } catch (InputException refused) {
                assertThat(refused).hasMessageContaining("weibull");
            }
        }
        assertThat(answered).isGreaterThan(120);
    }

    private static Life odd(Rng rng) {
        double slope = rng.nextInt(4) - 1;
        double noise = rng.nextInt(2);
        int change = rng.nextInt(20);
        List<Observation> rows = IntStream.rangeClosed(0, rng.nextInt(25))
                .mapToObj(age -> Observation.of(
                        age,
                        rng.nextInt(8) == 0
                                ? Double.NaN
                                : slope * Math.max(0, age - change) + noise * rng.nextGaussian()))
                .toList();
        return new Life("unit", rows, rng.nextInt(3) > 0);
    }

    private static void assertHolds(RemainingLife left, Life seen) {
        assertThat(UNIT.duration() - seen.duration()).isBetween(left.quantile(0.025), left.quantile(0.975));
    }

    private static RulModel.Run trained(RulModel model, Setup setup, List<Life> lives) {
        return model.load(setup, model.train(setup, lives, Progress.SILENT)).get();
    }

    private static RemainingLife answer(RulModel model, Setup setup, List<Life> lives, Life seen) {
        RulModel.Run run = trained(model, setup, lives);
        seen.rows().forEach(run::update);
        return run.remainingLife().orElseThrow();
    }
}
