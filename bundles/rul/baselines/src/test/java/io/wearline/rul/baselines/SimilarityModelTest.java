package io.wearline.rul.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import io.wearline.numerics.Rng;
import io.wearline.testkit.Contract;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimilarityModelTest {
    private final SimilarityModel model = new SimilarityModel();

    @TestFactory
    Stream<DynamicTest> contract() {
        return Contract.of(model).tests();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8})
    void findsTheOneSignalThatShowsWear(int signals) {
        RemainingLife life = halfWay(fleet(signals, 1, 0, Double.POSITIVE_INFINITY), ramp(70, signals, 1, 0, 35));
        assertThat(life.quantile(0.5)).isCloseTo(35, withinPercentage(20));
        assertThat(life.quantile(0.05)).isBetween(15.0, 35.0);
        assertThat(life.quantile(0.95)).isBetween(35.0, 70.0);
    }

    @Test
    void isUnchangedByUnitAndOffset() {
        RemainingLife plain = halfWay(fleet(2, 1, 0, 130), ramp(70, 2, 1, 0, 35));
        RemainingLife moved = halfWay(fleet(2, -50, 1e8, 130), ramp(70, 2, -50, 1e8, 35));
        assertThat(moved.quantile(0.5)).isCloseTo(plain.quantile(0.5), withinPercentage(0.1));
    }

    @Test
    void aSlowUnitOutlivesEveryFailureWhenTheSlowOnesWereCensored() {
        RemainingLife life = halfWay(fleet(1, 1, 0, 100), ramp(160, 1, 1, 0, 80));
        assertThat(life.quantile(0.5)).isCloseTo(80, withinPercentage(20));
    }

    @Test
    void withoutAFailureItFollowsTheTrendToTheLimit() {
        RemainingLife life = halfWay(fleet(1, 1, 0, 45), ramp(100, 1, 1, 0, 30));
        assertThat(70.0).isBetween(life.quantile(0.05), life.quantile(0.95));
        assertThat(life.quantile(0.5)).isCloseTo(70, withinPercentage(40));
    }

    private RemainingLife halfWay(List<Life> fleet, Life unit) {
        List<String> names = IntStream.range(0, unit.rows().get(0).signals().length)
                .mapToObj(signal -> "s" + signal)
                .toList();
        Setup setup = Setup.of(Columns.of(names, List.of(Limit.parse("s0>1"))));
        RulModel.Run run =
                model.load(setup, model.train(setup, fleet, Progress.SILENT)).get();
        unit.rows().forEach(run::update);
        return run.remainingLife().orElseThrow();
    }

    private static List<Life> fleet(int signals, double unit, double offset, double stop) {
        return IntStream.range(0, 16)
                .mapToObj(i -> ramp(50 + 8 * i, signals, unit, offset, stop))
                .toList();
    }

    /** The first signal rises from 0 to 1 over the life; the others are noise. */
    private static Life ramp(int length, int signals, double unit, double offset, double stop) {
        Rng rng = new Rng(length);
        List<Observation> rows = new ArrayList<>();
        for (int age = 0; age <= Math.min(length, stop); age++) {
            double wear = (double) age / length;
            double[] values = new double[signals];
            Arrays.setAll(values, s -> offset + unit * ((s == 0 ? wear : 0) + 0.01 * rng.nextGaussian()));
            rows.add(Observation.of(age, values));
        }
        return new Life("u" + length, rows, length <= stop);
    }
}
