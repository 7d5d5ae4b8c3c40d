package io.wearline.numerics;

import io.wearline.api.Data;
import io.wearline.api.Observation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each signal's healthy level and spread within one regime, as functions of the conditions.
 *
 * @param levels for each signal, the coefficients of its level; NaN if the regime never read it
 * @param shapes for each signal, the coefficients of its spread as a multiple of the mean spread
 * @param spreads for each signal, its mean standard deviation about the level
 */
record Regime(ConditionBasis basis, double[][] levels, double[][] shapes, double[] spreads) {
    private static final int MAX_ROWS = 5000;
    private static final double WILD_SIGMAS = 10;
    private static final double MAX_WILD_SHARE = 0.05;

    /** A fitted spread may dip to nothing at the edge of its range, where every reading would then look wild. */
    private static final double MIN_SHAPE = 0.3;

    static Regime fit(List<Observation> all, double[] ranges) {
        ConditionBasis basis = ConditionBasis.fit(all, ranges);
        int count = Math.min(all.size(), MAX_ROWS);
        List<Observation> rows = IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
        List<double[]> terms =
                rows.stream().map(row -> basis.terms(row.conditions())).toList();
        int signals = rows.get(0).signals().length;
        Regime regime = new Regime(basis, new double[signals][], new double[signals][], new double[signals]);
        for (int s = 0; s < signals; s++) {
            int signal = s;
            regime.fitSignal(
                    s,
                    terms,
                    rows.stream().mapToDouble(row -> row.signals()[signal]).toArray());
        }
        return regime;
    }

    private void fitSignal(int signal, List<double[]> terms, double[] values) {
        shapes[signal] = new double[] {1};
        if (!Dense.anyPresent(values)) {
            levels[signal] = Dense.absent(1);
            return;
        }
        int[] sizes = basis.sizes();
        double[] level = NestedRegression.fit(terms, values, sizes);
        if (blankWild(values, residuals(terms, values, level))) {
            level = NestedRegression.fit(terms, values, sizes);
        }
        levels[signal] = level;
        double[] sizesOfErrors =
                Arrays.stream(residuals(terms, values, level)).map(Math::abs).toArray();
        double meanError = Arrays.stream(sizesOfErrors)
                .filter(error -> !Double.isNaN(error))
                .average()
                .orElseThrow();
        if (meanError > 0 && sizes.length > 1) {
            shapes[signal] = NestedRegression.fit(terms, Dense.scaled(sizesOfErrors, 1 / meanError), sizes);
        }
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            squares += Double.isNaN(values[i]) ? 0 : Math.pow(sizesOfErrors[i] / shape(signal, terms.get(i)), 2);
        }
        spreads[signal] = Math.sqrt(squares / Math.max(1, values.length - Dense.missing(values) - level.length));
    }

    private static double[] residuals(List<double[]> terms, double[] values, double[] level) {
        double[] residuals = new double[values.length];
        Arrays.setAll(residuals, i -> values[i] - Dense.dot(level, terms.get(i)));
        return residuals;
    }

    /** Blanks a few wild values, such as a historian's -9999, and says whether there were any. */
    private static boolean blankWild(double[] values, double[] residuals) {
        double centre = Robust.median(residuals);
        double reach = WILD_SIGMAS * Robust.sigma(residuals);
        int[] wild = IntStream.range(0, values.length)
                .filter(i -> Math.abs(residuals[i] - centre) > reach)
                .toArray();
        if (reach == 0 || wild.length > MAX_WILD_SHARE * (values.length - Dense.missing(values))) {
            return false;
        }
        Arrays.stream(wild).forEach(i -> values[i] = Double.NaN);
        return wild.length > 0;
    }

    double level(int signal, double[] terms) {
        return Dense.dot(levels[signal], terms);
    }

    double shape(int signal, double[] terms) {
        return Math.max(MIN_SHAPE, Dense.dot(shapes[signal], terms));
    }

    boolean regressed() {
        return Arrays.stream(levels).anyMatch(level -> level.length > 1);
    }

    Data save() {
        return Data.builder()
                .put("basis", basis.save())
                .put("levels", levels)
                .put("shapes", shapes)
                .put("spreads", spreads)
                .build();
    }

    static Regime load(Data data) {
        return new Regime(
                ConditionBasis.load(data.child("basis")),
                data.matrix("levels"),
                data.matrix("shapes"),
                data.numbers("spreads"));
    }
}
