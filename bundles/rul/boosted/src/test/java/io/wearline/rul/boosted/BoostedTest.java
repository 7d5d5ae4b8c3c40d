package io.wearline.rul.boosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.wearline.api.Columns;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Rng;
import io.wearline.testkit.Contract;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class BoostedTest {
    private static final Columns COLUMNS = new Columns(List.of("a", "b", "c"), List.of("load"), List.of(), List.of());
    private static final Setup SETUP =
            Setup.of(COLUMNS).withSetting("trees", "80").withSetting("learning-rate", "0.1");
    private static final List<Life> FRESH = fleet(150, 99, 1);

    private final Boosted boosted = new Boosted();

    /** Lives of 50 to 200 whose wear grows as a cube, read at uneven steps under two loads, with gaps. */
    private static List<Life> fleet(int units, long seed, double step) {
        Rng rng = new Rng(seed);
        List<Life> lives = new ArrayList<>();
        for (int unit = 0; unit < units; unit++) {
            double life = 50 * Math.pow(4, rng.nextDouble());
            double end = 1 + 0.1 * rng.nextGaussian();
            List<Observation> rows = new ArrayList<>();
            for (double age = 0; age < life; age += step * (1 + 2 * rng.nextDouble())) {
                double wear = end * Math.pow(age / life, 3);
                double load = rng.nextInt(2);
                double[] signals = {
                    10 * wear + 50 * load + 0.3 * rng.nextGaussian(),
                    rng.nextDouble() < 0.1 ? Double.NaN : -5 * wear + 0.3 * rng.nextGaussian(),
                    rng.nextGaussian()
                };
                rows.add(new Observation(age, signals, new double[] {load}));
            }
            lives.add(new Life("u" + unit, rows, true));
        }
        return lives;
    }

    private record Result(double coverage, double rmse, double bias) {}

    private Result tryOnFreshUnits(List<Life> training) {
        Supplier<RulModel.Run> runs = boosted.load(SETUP, boosted.train(SETUP, training, Progress.SILENT));
        List<double[]> trials = new ArrayList<>();
        for (Life life : FRESH) {
            RulModel.Run run = runs.get();
            for (Observation row : life.rows()) {
                run.update(row);
                RemainingLife left = run.remainingLife().orElseThrow();
                double truth = life.duration() - row.age();
                boolean covered = left.quantile(0.05) <= truth && truth <= left.quantile(0.95);
                trials.add(new double[] {covered ? 1 : 0, Math.pow(left.mean() - truth, 2), left.mean() - truth});
            }
        }
        double[] means = Dense.mean(trials);
        return new Result(means[0], Math.sqrt(means[1]), means[2]);
    }

    private static List<RemainingLife> answers(Supplier<RulModel.Run> runs, List<Observation> rows) {
        RulModel.Run run = runs.get();
        List<RemainingLife> answers = new ArrayList<>();
        for (Observation row : rows) {
            run.update(row);
            run.remainingLife().ifPresent(answers::add);
        }
        return answers;
    }

    @TestFactory
    Stream<DynamicTest> contract() {
        return Contract.of(boosted).withSetting("trees", "30").tests();
    }

    /** Age alone gives an RMSE of about 37 on this fleet. */
    @Test
    void isAccurateAndCalibratedOnUnitsItNeverSaw() {
        Result result = tryOnFreshUnits(fleet(80, 1, 1));
        assertThat(result.rmse()).isLessThan(26);
        assertThat(result.coverage()).isBetween(0.86, 0.95);
    }

    @Test
    void smallFleetsOfShortLivesStayHonest() {
        double coverage = IntStream.range(0, 6)
                .mapToDouble(seed -> tryOnFreshUnits(fleet(8, seed, 2)).coverage())
                .average()
                .orElseThrow();
        assertThat(coverage).isBetween(0.82, 0.98);
    }

    @Test
    void censoredLivesAreNotTakenForFailures() {
        Rng rng = new Rng(8);
        List<Life> censored = new ArrayList<>();
        List<Life> mislabelled = new ArrayList<>();
        for (Life life : fleet(100, 2, 1)) {
            double stop = 20 + 200 * rng.nextDouble();
            List<Observation> rows =
                    life.rows().stream().filter(row -> row.age() < stop).toList();
            censored.add(new Life(life.unit(), rows, stop > life.duration()));
            mislabelled.add(new Life(life.unit(), rows, true));
        }
        Result result = tryOnFreshUnits(censored);
        assertThat(Math.abs(result.bias()))
                .isLessThan(-tryOnFreshUnits(mislabelled).bias() / 3);
        assertThat(result.coverage()).isBetween(0.82, 0.96);
    }

    private static List<Observation> converted(Life life) {
        return life.rows().stream()
                .map(row -> new Observation(
                        3600 * row.age(),
                        Arrays.stream(row.signals()).map(x -> 1e-6 * x + 0.01).toArray(),
                        row.conditions()))
                .toList();
    }

    @Test
    void unitsAndOffsetsChangeNothing() {
        List<Life> lives = fleet(12, 4, 1);
        List<Life> other = lives.stream()
                .map(life -> new Life(life.unit(), converted(life), true))
                .toList();
        double[] plain =
                answers(
                                boosted.load(SETUP, boosted.train(SETUP, lives, Progress.SILENT)),
                                FRESH.get(0).rows())
                        .stream()
                        .mapToDouble(RemainingLife::mean)
                        .toArray();
        assertThat(
                        answers(
                                        boosted.load(SETUP, boosted.train(SETUP, other, Progress.SILENT)),
                                        converted(FRESH.get(0)))
                                .stream()
                                .mapToDouble(life -> life.mean() / 3600)
                                .toArray())
                .containsExactly(plain, within(1e-3));
    }

    @Test
    void anUnseenLoadEndsTheAnswersInsteadOfReadingAsWear() {
        Supplier<RulModel.Run> runs = boosted.load(SETUP, boosted.train(SETUP, fleet(12, 4, 1), Progress.SILENT));
        List<Observation> rows = IntStream.range(0, 40)
                .mapToObj(i -> new Observation(i, new double[] {i < 20 ? 0 : 100, 0, 0}, new double[] {i < 20 ? 0 : 2}))
                .toList();
        List<RemainingLife> answers = answers(runs, rows);
        assertThat(answers).hasSizeBetween(21, 30);
        assertThat(answers.get(20).mean()).isCloseTo(answers.get(19).mean() - 1, within(1e-9));
    }

    @Test
    void refusesAFleetThatCannotTeachIt() {
        List<Life> unfinished = fleet(5, 1, 1).stream()
                .map(life -> new Life(life.unit(), life.rows(), false))
                .toList();
        assertThatThrownBy(() -> boosted.train(SETUP, unfinished, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no unit failed");
        assertThatThrownBy(() -> boosted.train(SETUP, fleet(1, 1, 1), Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("but has 1");
    }
}
