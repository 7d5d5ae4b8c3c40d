package io.wearline.characterization;

import io.wearline.numerics.Rng;
import io.wearline.numerics.StableLaw;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** The symmetric distributions that noise is compared with, each at location 0 and scale 1. */
public enum Family {
    GAUSSIAN("gaussian", ""),
    STUDENT_T("student-t", "nu"),
    /** Scaled so that it becomes the standard Gaussian as alpha nears 2. */
    STABLE("stable", "alpha");

    private static final double ROOT_TWO = Math.sqrt(2);

    private final String label;
    private final String shapeName;

    Family(String label, String shapeName) {
        this.label = label;
        this.shapeName = shapeName;
    }

    public String label() {
        return label;
    }

    /** What its shape parameter is called; empty if it has none. */
    public String shapeName() {
        return shapeName;
    }

    DoubleUnaryOperator logDensity(double shape) {
        return switch (this) {
            case GAUSSIAN -> z -> -(z * z + Math.log(2 * Math.PI)) / 2;
            case STUDENT_T -> {
                double peak = new TDistribution(null, shape).logDensity(0);
                yield z -> peak - (shape + 1) / 2 * Math.log(1 + z * z / shape);
            }
            case STABLE -> {
                StableLaw law = new StableLaw(shape);
                yield z -> law.logDensity(ROOT_TWO * z) + Math.log(ROOT_TWO);
            }
        };
    }

    DoubleUnaryOperator distribution(double shape) {
        return switch (this) {
            case GAUSSIAN -> new NormalDistribution(null, 0, 1)::cumulativeProbability;
            case STUDENT_T -> new TDistribution(null, shape)::cumulativeProbability;
            case STABLE -> {
                StableLaw law = new StableLaw(shape);
                yield z -> law.probability(ROOT_TWO * z);
            }
        };
    }

    double draw(double shape, Rng rng) {
        return switch (this) {
            case GAUSSIAN -> rng.nextGaussian();
            case STUDENT_T -> rng.nextStudent(shape);
            case STABLE -> StableLaw.draw(shape, rng) / ROOT_TWO;
        };
    }
}
