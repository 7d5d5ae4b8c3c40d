package io.wearline.rul.lstm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearline.api.Detection;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import io.wearline.numerics.Dense;
import io.wearline.numerics.SignalScaler;
import io.wearline.rul.lstm.NetworkTrainer.Job;
import io.wearline.testkit.Contract;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All but the fitting of weights, which the trainer's module tests: here the networks stay as they start. */
class CvaLstmTest {
    private final List<Job> jobs = new ArrayList<>();
    private final CvaLstm model = new CvaLstm(() -> Optional.of((given, progress) -> {
        jobs.addAll(given);
        return given.stream().map(Job::start).toList();
    }));

    private RulModel.Run trained(Setup setup, List<Life> lives) {
        return model.load(setup, model.train(setup, lives, Progress.SILENT)).get();
    }

    @TestFactory
    Stream<DynamicTest> contract() {
        return Stream.of("onset", "fixed")
                .flatMap(labels -> Contract.of(model)
                        .withSetting("layers", "3")
                        .withSetting("window", "5")
                        .withSetting("labels", labels)
                        .tests());
    }

    @Test
    void withoutTheTrainerItSaysHowToGetItButStillServes() {
        CvaLstm plain = new CvaLstm();
        assertThatThrownBy(() -> plain.train(Fleets.SETUP, Fleets.lives(4), Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("./wearline train", "WEARLINE_TRAINER");
        RulModel.Run run = plain.load(Fleets.SETUP, model.train(Fleets.SETUP, Fleets.lives(4), Progress.SILENT))
                .get();
        run.update(Observation.of(0, 0, 0, 0));
        assertThat(run.remainingLife()).isPresent();
    }

    @Test
    void eachMemberIsKeptFromAnotherFifthOfTheLives() {
        Setup setup = Fleets.SETUP.withSetting("stride", "1").withSetting("window", "2");
        trained(setup, Fleets.lives(10));
        assertThat(jobs).extracting(job -> job.sequences().size()).containsExactly(8, 8, 8, 8, 8);
        assertThat(jobs)
                .extracting(job -> job.sequences().stream()
                        .mapToInt(sequence -> sequence.labels().length)
                        .sum())
                .satisfies(rows -> assertThat(
                                rows.stream().mapToInt(Integer::intValue).sum())
                        .isEqualTo(4 * SignalScaler.allRows(Fleets.lives(10)).size()));
        jobs.clear();
        trained(setup.withSetting("members", "1"), Fleets.lives(10));
        assertThat(jobs).extracting(job -> job.sequences().size()).containsExactly(8);
    }

    @Test
    void theAnswerCountsDownWithoutReadingsAndThenStops() {
        RulModel.Run run = trained(Fleets.SETUP.withHorizon(1000), Fleets.lives(6));
        assertThat(run.remainingLife()).isEmpty();
        run.update(Observation.of(0, 0, 0, 0));
        double median = run.remainingLife().orElseThrow().quantile(0.5);
        run.update(Observation.of(5, Dense.absent(3)));
        assertThat(run.remainingLife().orElseThrow().quantile(0.5)).isCloseTo(median - 5, within(1e-9));
        run.update(Observation.of(20, Dense.absent(3)));
        assertThat(run.remainingLife()).isEmpty();
    }

    @Test
    void itReportsWearOnlyAfterItBegins() {
        RulModel.Run run = trained(Fleets.SETUP, Fleets.lives(6));
        List<Observation> rows = Fleets.life(7, 1, 1, 0).rows();
        rows.subList(0, 110).forEach(run::update);
        assertThat(run.detection()).contains(Detection.HEALTHY);
        rows.subList(110, rows.size()).forEach(run::update);
        assertThat(run.detection().orElseThrow().onset().orElseThrow()).isBetween(110.0, 150.0);
    }

    @Test
    void answersHoldInOtherUnitsOfTimeAndSignal() {
        double[] means = Stream.of(new double[] {1, 1, 0}, new double[] {0.1, 1e-3, 500})
                .mapToDouble(units -> {
                    List<Life> lives = IntStream.range(0, 7)
                            .mapToObj(unit -> Fleets.life(unit, units[0], units[1], units[2]))
                            .toList();
                    RulModel.Run run = trained(Fleets.SETUP.withHorizon(100 * units[0]), lives.subList(0, 6));
                    lives.get(6).rows().subList(0, 150).forEach(run::update);
                    return run.remainingLife().orElseThrow().mean() / units[0];
                })
                .toArray();
        assertThat(means[1]).isCloseTo(means[0], withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "8,", "8;8", "-4", "513", "1,1,1,1,1", "99999999999"})
    void refusesBadLayers(String layers) {
        assertThatThrownBy(() -> trained(Fleets.SETUP.withSetting("layers", layers), Fleets.lives(4)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the setting layers cannot be");
    }

    @Test
    void refusesTooFewFailures() {
        assertThatThrownBy(() -> trained(Fleets.SETUP, Fleets.lives(2)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at least 3 lives that failed");
    }
}
