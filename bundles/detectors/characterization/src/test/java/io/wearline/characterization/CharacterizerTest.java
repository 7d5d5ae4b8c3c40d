package io.wearline.characterization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearline.api.Settings;
import io.wearline.numerics.Rng;
import io.wearline.numerics.Robust;
import io.wearline.numerics.StableLaw;
import io.wearline.simulator.ThreeStage;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CharacterizerTest {
    private static double[] simulated(String family) {
        Settings settings =
                new Settings(Map.of("family", family, "phi", "0.5", "nu", "4", "alpha", "1.8", "healthy", "3000"));
        return new ThreeStage().unit("1", settings, new Rng(1)).life().signal(0);
    }

    @Test
    void qnEqualsItsDefinition() {
        Rng rng = new Rng(1);
        for (int n = 2; n < 150; n++) {
            boolean tied = n % 3 == 0;
            double[] x = DoubleStream.generate(() -> tied ? rng.nextInt(5) : rng.nextStudent(2))
                    .limit(n)
                    .toArray();
            double[] distances = IntStream.range(0, n)
                    .boxed()
                    .flatMapToDouble(i -> IntStream.range(0, i).mapToDouble(j -> Math.abs(x[i] - x[j])))
                    .sorted()
                    .toArray();
            int half = n / 2 + 1;
            assertThat(Qn.of(x)).isEqualTo(Qn.CONSISTENCY * distances[half * (half - 1) / 2 - 1]);
        }
    }

    @ParameterizedTest
    @CsvSource({"gaussian, NaN, 0", "student-t, 4, 1", "stable, 1.8, 0.08"})
    void recoversTheCoefficientAndTheFamily(String family, double shape, double tolerance) {
        Characterization found = Characterizer.of(simulated(family), Approach.ROBUST, Settings.NONE);
        assertThat(found.dependence().coefficients()).containsExactly(new double[] {0.5}, within(0.07));
        assertThat(found.noise().family().label()).isEqualTo(family);
        assertThat(found.noise().shape()).isCloseTo(shape, within(tolerance));
        assertThat(found.noise().ks()).isLessThan(0.03);
        assertThat(found.bands(new Rng(1)).coverage()).isBetween(0.87, 0.94);
    }

    @Test
    void theClassicalTwinAgreesOnGaussianNoiseInAnyUnit() {
        double[] signal = simulated("gaussian");
        for (Approach approach : Approach.values()) {
            double[] phi = Characterizer.of(signal, approach, Settings.NONE)
                    .dependence()
                    .coefficients();
            double[] converted =
                    Arrays.stream(signal).map(value -> 3 - 1e-4 * value).toArray();
            assertThat(phi).containsExactly(new double[] {0.5}, within(0.06));
            assertThat(Characterizer.of(converted, approach, Settings.NONE)
                            .dependence()
                            .coefficients())
                    .containsExactly(phi, within(1e-6));
        }
    }

    @Test
    void aSyntheticHistoryHasTheSameCharacter() {
        Characterization found = Characterizer.of(simulated("student-t"), Approach.ROBUST, Settings.NONE);
        Characterization again = Characterizer.of(found.synthetic(new Rng(2)), Approach.ROBUST, Settings.NONE);
        assertThat(again.dependence().acf()[1]).isCloseTo(found.dependence().acf()[1], within(0.08));
        assertThat(again.noise().family()).isNotEqualTo(Family.GAUSSIAN);
        assertThat(Robust.median(again.scale())).isCloseTo(Robust.median(found.scale()), withinPercentage(20));
    }

    @Test
    void yuleWalkerSolvesAnExactSecondOrderProcess() {
        double first = 0.5 / (1 - 0.3);
        assertThat(Dependence.yuleWalker(new double[] {1, first, 0.5 * first + 0.3}, 2))
                .containsExactly(new double[] {0.5, 0.3}, within(1e-12));
    }

    @Test
    void theStableLawIsCauchysAtOneAndMatchesItsOwnDraws() {
        StableLaw cauchy = new StableLaw(1);
        StableLaw law = new StableLaw(1.7);
        Rng rng = new Rng(3);
        double[] draws = DoubleStream.generate(() -> StableLaw.draw(1.7, rng))
                .limit(40_000)
                .toArray();
        for (double x : new double[] {-30, -2, 0, 0.33, 5, 11.9, 12.1}) {
            assertThat(cauchy.probability(x)).isCloseTo(0.5 + Math.atan(x) / Math.PI, within(5e-4));
            assertThat(cauchy.logDensity(x)).isCloseTo(-Math.log(Math.PI * (1 + x * x)), within(0.01));
            assertThat(law.probability(x))
                    .isCloseTo(Arrays.stream(draws).filter(draw -> draw <= x).count() / 4e4, within(0.008));
        }
    }

    @Test
    void refusesTooFewReadingsAndNoNoise() {
        assertThatThrownBy(() -> Characterizer.of(new double[5], Approach.ROBUST, Settings.NONE))
                .hasMessageContaining("5 readings");
        double[] ramp = IntStream.range(0, 200).mapToDouble(row -> 0.1 * row).toArray();
        assertThatThrownBy(() -> Characterizer.of(ramp, Approach.ROBUST, Settings.NONE))
                .hasMessageContaining("no noise");
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "1, 0.001", "2, 50"})
    void roundingMakesNoHeavyTails(double stepsInSigma, double step) {
        Rng rng = new Rng(4);
        double[] rounded = DoubleStream.generate(() -> 7 + step * Math.rint(stepsInSigma * rng.nextGaussian()))
                .limit(1500)
                .toArray();
        Characterization found = Characterizer.of(rounded, Approach.ROBUST, Settings.NONE);
        assertThat(found.resolution()).isCloseTo(step, withinPercentage(0.01));
        assertThat(found.noise().family()).isEqualTo(Family.GAUSSIAN);
    }

    @Test
    void roundingKeepsHeavyTailsAndRefusesWhatItHides() {
        Rng rng = new Rng(5);
        double[] heavy = DoubleStream.generate(() -> Math.rint(rng.nextStudent(3)))
                .limit(1500)
                .toArray();
        assertThat(Characterizer.of(heavy, Approach.ROBUST, Settings.NONE)
                        .noise()
                        .family())
                .isNotEqualTo(Family.GAUSSIAN);
        double[] hidden = DoubleStream.generate(() -> Math.rint(0.25 * rng.nextGaussian()))
                .limit(1500)
                .toArray();
        assertThatThrownBy(() -> Characterizer.of(hidden, Approach.ROBUST, Settings.NONE))
                .hasMessageContaining("too coarse");
    }
}
