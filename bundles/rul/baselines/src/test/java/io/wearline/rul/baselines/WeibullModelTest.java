package io.wearline.rul.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import io.wearline.numerics.Rng;
import io.wearline.testkit.Contract;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeibullModelTest {
    private static final Setup SETUP =
            Setup.of(Columns.of(List.of("x"), List.of())).withHorizon(1e9);
    private final WeibullModel model = new WeibullModel();

    @TestFactory
    Stream<DynamicTest> contract() {
        Contract byHand =
                Contract.of(model).untrained().withSetting("shape", "2").withSetting("scale", "100");
        return Stream.concat(Contract.of(model).tests(), byHand.tests());
    }

    @Test
    void setByHandItIsTheClosedForm() {
        Setup setup = SETUP.withSetting("shape", "3").withSetting("scale", "1000");
        double median = 1000 * Math.cbrt(Math.pow(0.4, 3) + Math.log(2)) - 400;
        assertThat(answer(setup, Data.EMPTY, 400).quantile(0.5)).isCloseTo(median, withinPercentage(1e-8));
    }

    @Test
    void withAKnownShapeItIsTheLomaxPredictive() {
        Setup setup = SETUP.withSetting("shape", "1");
        Data learnt = model.train(setup, List.of(life(100, true), life(300, true), life(200, false)), Progress.SILENT);
        // S(d) = (1 + d / (600 + 50))^-2
        assertThat(answer(setup, learnt, 50).quantile(0.75)).isCloseTo(650, withinPercentage(0.05));
    }

    @Test
    void withNeitherLivesNorSettingsItSaysWhatToDo() {
        assertThatThrownBy(() -> model.load(SETUP.withSetting("shape", "2"), Data.EMPTY))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("set both shape and scale");
    }

    @Test
    void withoutAFailureItIsWideAndBeyondTheSurvivors() {
        Data learnt = model.train(SETUP, List.of(life(100, false), life(100, false)), Progress.SILENT);
        RemainingLife life = answer(SETUP, learnt, 0);
        assertThat(life.quantile(0.5)).isGreaterThan(100);
        assertThat(life.quantile(0.95)).isGreaterThan(10 * life.quantile(0.05));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 20})
    void intervalsCoverHoweverFewHaveFailed(int failures) {
        Rng rng = new Rng(failures);
        int covered = 0;
        for (int fleet = 0; fleet < 300; fleet++) {
            double shape = 2.5 * Math.exp(0.6 * rng.nextGaussian());
            double[] ages = DoubleStream.generate(() -> Math.pow(-Math.log(rng.nextDouble()), 1 / shape))
                    .limit(failures + 2)
                    .sorted()
                    .toArray();
            List<Life> lives = IntStream.range(0, ages.length)
                    .mapToObj(i -> life(ages[Math.min(i, failures - 1)], i < failures))
                    .toList();
            RemainingLife life = answer(SETUP, model.train(SETUP, lives, Progress.SILENT), 0);
            double truth = Math.pow(-Math.log(rng.nextDouble()), 1 / shape);
            covered += truth >= life.quantile(0.05) && truth <= life.quantile(0.95) ? 1 : 0;
        }
        assertThat(covered / 300.0).isBetween(0.85, 0.96);
    }

    private RemainingLife answer(Setup setup, Data learnt, double age) {
        RulModel.Run run = model.load(setup, learnt).get();
        run.update(Observation.of(age, 0));
        return run.remainingLife().orElseThrow();
    }

    private static Life life(double duration, boolean failed) {
        return new Life("u", List.of(Observation.of(0, 0), Observation.of(duration, 0)), failed);
    }
}
