package io.wearline.segmentation;

import static io.wearline.segmentation.StageProcess.STAGES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Gaussian polynomials of degree 0, 1 and 2, switched by a hidden process and fitted by EM (Shiri 2024, 5.1.4). */
final class HiddenSegmenter extends StageSegmenter {
    /** EM finds a local optimum, so it starts from several splits, given as shares of the rows. */
    private static final double[][] STARTS = {{0.33, 0.67}, {0.6, 0.9}, {0.8, 0.96}};

    private static final int MOST_ROUNDS = 50;
    /** Keeps a wild reading from making a stage impossible by underflow. */
    private static final double LEAST_DENSITY = 1e-100;

    private final BiFunction<double[], double[][], StageProcess> processes;

    /** A process is made from the rows' times and their first stage probabilities. */
    HiddenSegmenter(String id, String by, BiFunction<double[], double[][], StageProcess> processes) {
        super(id, "Three polynomial stages, switched by " + by + ".");
        this.processes = processes;
    }

    @Override
    int[] changes(History history, int shortest) {
        double[][] best = {};
        double most = Double.NEGATIVE_INFINITY;
        for (double[] start : STARTS) {
            double[][] posterior = new double[history.rows()][STAGES];
            for (int row = 0; row < posterior.length; row++) {
                double share = (row + 0.5) / posterior.length;
                posterior[row][share < start[0] ? 0 : share < start[1] ? 1 : 2] = 1;
            }
            double logLikelihood = improve(history, posterior);
            if (best.length == 0 || logLikelihood > most) {
                most = logLikelihood;
                best = posterior;
            }
        }
        return ordered(best, shortest);
    }

    private double improve(History history, double[][] posterior) {
        StageProcess process = processes.apply(history.times(), posterior);
        double[][] density = new double[posterior.length][STAGES];
        double logLikelihood = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double earlier = logLikelihood;
            logLikelihood = densities(history, posterior, density) + process.step(density, posterior);
            if (logLikelihood - earlier < 2e-5 * posterior.length) {
                break;
            }
        }
        return logLikelihood;
    }

    /** Refits the stages and fills in the densities, each row's relative to its largest. Returns the log of those. */
    private static double densities(History history, double[][] posterior, double[][] density) {
        for (double[] row : density) {
            Arrays.fill(row, 0);
        }
        for (Series series : history.moving()) {
            for (int k = 0; k < STAGES; k++) {
                addLogDensities(series, k, posterior, density);
            }
        }
        double removed = 0;
        for (double[] row : density) {
            double top = Math.max(row[0], Math.max(row[1], row[2]));
            removed += top;
            for (int k = 0; k < STAGES; k++) {
                row[k] = Math.exp(row[k] - top) + LEAST_DENSITY;
            }
        }
        return removed;
    }

    private static void addLogDensities(Series series, int stage, double[][] posterior, double[][] density) {
        int[] before = series.before();
        Polynomial sums = new Polynomial(stage, stage / 2.0);
        for (int row = 0; row < posterior.length; row++) {
            if (before[row + 1] > before[row]) {
                sums.add(series.t()[before[row]], series.y()[before[row]], posterior[row][stage]);
            }
        }
        Fit fit = sums.fit(series.floor());
        double scale = fit.scale().applyAsDouble(0);
        double logScale = Math.log(scale);
        for (int row = 0; row < posterior.length; row++) {
            if (before[row + 1] > before[row]) {
                double z = (series.y()[before[row]] - fit.curve().applyAsDouble(series.t()[before[row]])) / scale;
                density[row][stage] -= z * z / 2 + logScale;
            }
        }
    }

    /** The split into ordered stages that is expected to get the most rows right. */
    private static int[] ordered(double[][] posterior, int shortest) {
        List<SegmentCost> costs = new ArrayList<>();
        for (int k = 0; k < STAGES; k++) {
            double[] right = new double[posterior.length + 1];
            for (int row = 0; row < posterior.length; row++) {
                right[row + 1] = right[row] + posterior[row][k];
            }
            costs.add((from, to) -> right[from] - right[to]);
        }
        return new ThreeWaySearch(costs, posterior.length, shortest).onGrid(100);
    }

    @Override
    IntFunction<Fit.Fitter> models(Series series) {
        return stage -> Polynomial.fitter(series, stage);
    }
}
