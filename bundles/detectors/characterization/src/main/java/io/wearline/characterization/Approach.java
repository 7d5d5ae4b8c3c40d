package io.wearline.characterization;

import io.wearline.numerics.Robust;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The two sets of estimators (Shiri 2024, table 4.1). */
public enum Approach {
    /** Median, Qn, and the autocorrelation of Ma and Genton (2000). */
    ROBUST {
        @Override
        double location(double[] values) {
            return Robust.median(values);
        }

        @Override
        double scale(double[] values) {
            int n = values.length;
            // Croux and Rousseeuw's (1992) correction for small samples.
            return Qn.of(values) * n / (n + (n % 2 == 1 ? 1.4 : 3.8));
        }

        /** Eq. 4.8, with the values in time order. */
        @Override
        double correlation(double[] values, int lag) {
            double[] sums = new double[values.length - lag];
            double[] differences = new double[sums.length];
            Arrays.setAll(sums, i -> values[i] + values[i + lag]);
            Arrays.setAll(differences, i -> values[i] - values[i + lag]);
            double plus = Math.pow(Qn.of(sums), 2);
            double minus = Math.pow(Qn.of(differences), 2);
            return plus + minus == 0 ? 0 : (plus - minus) / (plus + minus);
        }
    },
    /** Mean, standard deviation and the sample autocorrelation. */
    CLASSICAL {
        @Override
        double location(double[] values) {
            return StatUtils.mean(values);
        }

        @Override
        double scale(double[] values) {
            return Math.sqrt(StatUtils.variance(values));
        }

        /** Eqs. 4.4 and 4.5. */
        @Override
        double correlation(double[] values, int lag) {
            double mean = StatUtils.mean(values);
            double squares = 0;
            double products = 0;
            for (int i = 0; i < values.length; i++) {
                squares += (values[i] - mean) * (values[i] - mean);
                products += i < lag ? 0 : (values[i] - mean) * (values[i - lag] - mean);
            }
            return squares == 0 ? 0 : products / squares;
        }
    };

    abstract double location(double[] values);

    abstract double scale(double[] values);

    abstract double correlation(double[] values, int lag);

    /** The autocorrelation at lags 0 to the given one. */
    double[] correlations(double[] values, int lags) {
        return IntStream.rangeClosed(0, lags)
                .mapToDouble(lag -> lag == 0 ? 1 : correlation(values, lag))
                .toArray();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
