package io.wearline.rul.boosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearline.numerics.Rng;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;
import org.junit.jupiter.api.Test;

class TrendTest {
    @Test
    void equalsAWeightedLeastSquaresLineOnUnevenSteps() {
        Rng rng = new Rng(1);
        double[] times = unevenTimes(rng);
        double now = times[times.length - 1];
        Trend trend = new Trend(0.2, 1);
        WeightedObservedPoints points = new WeightedObservedPoints();
        for (int i = 0; i < times.length; i++) {
            double value = Math.exp(2 * times[i]) + 0.1 * rng.nextGaussian();
            trend.add(i == 0 ? 0 : times[i] - times[i - 1], new double[] {value});
            points.add(Math.pow(2, (times[i] - now) / 0.2), (times[i] - now) / 0.2, value);
        }
        double[] line = PolynomialCurveFitter.create(1).fit(points.toList());
        assertThat(new double[] {trend.level(0), trend.slope(0)}).containsExactly(line, within(1e-3));
    }

    private static double[] unevenTimes(Rng rng) {
        return DoubleStream.generate(rng::nextDouble).limit(200).sorted().toArray();
    }
}
