package io.wearline.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RemainingLifeTest {
    @Test
    void aUniformLifeHasItsClosedForms() {
        RemainingLife life = RemainingLife.of(new double[] {10, 50}, new double[] {0, 1}, 30);
        assertThat(life.quantile(0.25)).isEqualTo(20);
        assertThat(life.quantile(0.51)).isInfinite();
        assertThat(life.beyondHorizon()).isEqualTo(0.5);
        assertThat(life.mean()).isCloseTo(0.5 * 20 + 0.5 * 30, within(1e-12));
    }

    @Test
    void anExponentialLifeKeepsItsQuantilesAndNearlyItsMean() {
        RemainingLife life = RemainingLife.fromQuantiles(level -> -100 * Math.log1p(-level), 250);
        assertThat(life.quantile(0.05)).isEqualTo(-100 * Math.log1p(-0.05));
        assertThat(life.quantile(0.95)).isInfinite();
        assertThat(life.mean()).isCloseTo(100 * (1 - Math.exp(-2.5)), withinPercentage(0.5));
    }

    @Test
    void anEndedLifeIsAllAtZero() {
        RemainingLife life = RemainingLife.ended(5);
        assertThat(List.of(life.quantile(0.05), life.quantile(0.95), life.mean()))
                .containsOnly(0.0);
        assertThat(life.probabilityBy(0)).isEqualTo(1);
    }

    @Test
    void refusesWhatIsNoDistribution() {
        assertThatThrownBy(() -> RemainingLife.fromQuantiles(level -> Double.NaN, 1))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> RemainingLife.fromSamples(new double[] {1, Double.NaN}, 1))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> RemainingLife.of(new double[] {1, 2}, new double[] {0.5, 0.4}, 3))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Property(tries = 200, seed = "1")
    void aMixtureIsTheWeightedSumOfItsParts(@ForAll long seed) {
        Random random = new Random(seed);
        List<RemainingLife> parts = Stream.generate(() -> RemainingLife.fromSamples(
                        random.doubles(7)
                                .map(u -> u > 0.9 ? Double.POSITIVE_INFINITY : Math.floor(12 * u))
                                .toArray(),
                        10))
                .limit(3)
                .toList();
        double[] weights = {1, 2, 5};
        RemainingLife mixture = RemainingLife.mixture(parts, weights);
        for (double time = 0; time <= 10; time += 0.25) {
            double at = time;
            assertThat(mixture.probabilityBy(at))
                    .isCloseTo(
                            IntStream.range(0, 3)
                                            .mapToDouble(k ->
                                                    weights[k] * parts.get(k).probabilityBy(at))
                                            .sum()
                                    / 8,
                            within(1e-12));
        }
        assertThat(mixture.mean())
                .isCloseTo(
                        IntStream.range(0, 3)
                                        .mapToDouble(
                                                k -> weights[k] * parts.get(k).mean())
                                        .sum()
                                / 8,
                        within(1e-9));
    }
}
