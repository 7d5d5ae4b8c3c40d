package io.wearline.segmentation;

import io.wearline.numerics.Dense;
import java.util.Arrays;

/** Weighted least squares for a polynomial of degree 0, 1 or 2, built up a reading at a time. */
final class Polynomial {
    private final int terms;
    private final double origin;
    private final double[] powers = new double[5];
    private final double[] products = new double[3];
    private double squares;

    /** Times are counted from the origin, which should lie near the readings to keep the sums well conditioned. */
    Polynomial(int degree, double origin) {
        terms = degree + 1;
        this.origin = origin;
    }

    static Fit.Fitter fitter(Series series, int degree) {
        return (from, to) -> {
            Polynomial sums = new Polynomial(degree, series.t()[from]);
            for (int i = from; i < to; i++) {
                sums.add(series.t()[i], series.y()[i], 1);
            }
            return sums.fit(series.floor());
        };
    }

    void add(double time, double value, double weight) {
        double power = weight;
        for (int k = 0; k < 2 * terms - 1; k++) {
            powers[k] += power;
            if (k < terms) {
                products[k] += power * value;
            }
            power *= time - origin;
        }
        squares += weight * value * value;
    }

    /** The fit so far. Its cost is the Gaussian deviance, as in {@link Sums#deviance}. */
    Fit fit(double floor) {
        double[][] normal = new double[terms][];
        Arrays.setAll(normal, i -> Arrays.copyOfRange(powers, i, i + terms));
        double[] c = Arrays.copyOf(Dense.solve(normal, Arrays.copyOf(products, terms), terms), 3);
        double variance = Math.max(0, squares - Dense.dot(c, products)) / Math.max(powers[0], 1e-300) + floor * floor;
        return new Fit(
                time -> c[0] + (time - origin) * (c[1] + (time - origin) * c[2]),
                time -> Math.sqrt(variance),
                powers[0] * Math.log(variance));
    }
}
