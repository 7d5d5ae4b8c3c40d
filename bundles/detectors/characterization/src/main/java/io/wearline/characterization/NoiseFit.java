package io.wearline.characterization;

import io.wearline.numerics.Rng;
import io.wearline.numerics.Robust;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One family, fitted by maximum likelihood. The heavy-tailed ones are centred on the median.
 *
 * @param shape nu or alpha; NaN for the Gaussian
 * @param ks the Kolmogorov-Smirnov distance (Shiri 2024, eq. 4.2)
 * @param bic lower is better
 */
public record NoiseFit(Family family, double location, double scale, double shape, double ks, double bic) {
    static NoiseFit of(Family family, double[] sample) {
        if (family == Family.GAUSSIAN) {
            double deviation = Math.sqrt(StatUtils.populationVariance(sample));
            return scored(family, sample, StatUtils.mean(sample), deviation, Double.NaN);
        }
        double centre = Robust.median(sample);
        DoubleUnaryOperator profile = logShape -> {
            DoubleUnaryOperator density = family.logDensity(Math.exp(logShape));
            return logLikelihood(density, sample, centre, bestScale(density, sample, centre));
        };
        double shape = Math.exp(
                family == Family.STABLE
                        ? maximum(profile, 0, Math.log(1.995), 0.002)
                        : maximum(profile, 0, Math.log(200), 0.01));
        return scored(family, sample, centre, bestScale(family.logDensity(shape), sample, centre), shape);
    }

    private static double bestScale(DoubleUnaryOperator density, double[] sample, double centre) {
        double robust = Robust.sigma(sample);
        double rough = Math.log(robust > 0 ? robust : Math.sqrt(StatUtils.variance(sample)));
        return Math.exp(maximum(
                logScale -> logLikelihood(density, sample, centre, Math.exp(logScale)),
                rough - 1.5,
                rough + 1.5,
                0.002));
    }

    private static double maximum(DoubleUnaryOperator function, double low, double high, double tolerance) {
        return new BrentOptimizer(1e-9, tolerance)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(function::applyAsDouble),
                        GoalType.MAXIMIZE,
                        new SearchInterval(low, high))
                .getPoint();
    }

    private static double logLikelihood(DoubleUnaryOperator density, double[] sample, double location, double scale) {
        double sum = -sample.length * Math.log(scale);
        for (double value : sample) {
            sum += density.applyAsDouble((value - location) / scale);
        }
        return sum;
    }

    private static NoiseFit scored(Family family, double[] sample, double location, double scale, double shape) {
        double[] sorted = sample.clone();
        Arrays.sort(sorted);
        DoubleUnaryOperator distribution = family.distribution(shape);
        double ks = 0;
        for (int i = 0; i < sorted.length; i++) {
            double expected = distribution.applyAsDouble((sorted[i] - location) / scale);
            ks = Math.max(ks, Math.max(expected - (double) i / sorted.length, (i + 1.0) / sorted.length - expected));
        }
        double bic = (Double.isNaN(shape) ? 2 : 3) * Math.log(sample.length)
                - 2 * logLikelihood(family.logDensity(shape), sample, location, scale);
        return new NoiseFit(family, location, scale, shape, ks, bic);
    }

    /** The chance of lying further from the location than each distance. */
    public double[] tail(double[] distances) {
        DoubleUnaryOperator distribution = family.distribution(shape);
        return Arrays.stream(distances)
                .map(distance -> 2 * distribution.applyAsDouble(-distance / scale))
                .toArray();
    }

    double draw(Rng rng) {
        return location + scale * family.draw(shape, rng);
    }
}
