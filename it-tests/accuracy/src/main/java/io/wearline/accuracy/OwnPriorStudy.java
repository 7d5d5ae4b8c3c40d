package io.wearline.accuracy;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.numerics.Rng;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** How often the 90 % interval holds the truth when a fleet is what the model supposes, with the prior learnt. */
public final class OwnPriorStudy implements Study {
    private static final int TRAINING_UNITS = 200;
    private static final int TEST_UNITS = 400;
    private static final int ROWS_BETWEEN_ANSWERS = 10;
    private static final double LIMIT = 30;
    private static final Columns COLUMNS = Columns.of(List.of("signal"), List.of(new Limit("signal", true, LIMIT)));

    /** Mean duration, intercept and slope of each phase. The last runs until failure. */
    private static final double[][] TWO_PHASES = {{120, 0, 0.01}, {0, 3, 0.25}};

    private static final double[][] THREE_PHASES = {{80, 0, 0}, {100, 2, 0.06}, {0, 10, 0.35}};

    @Override
    public String run(Path data) {
        Markdown table = new Markdown("model", "coverage", "too early", "too late");
        addRow(table, "weibull", OwnPriorStudy::weibullLife);
        addRow(table, "similarity", rng -> phasedLife(rng, true, false));
        addRow(table, "multiphase", rng -> phasedLife(rng, true, false));
        addRow(table, "multiphase-pf", rng -> phasedLife(rng, false, false));
        addRow(table, "wiener", rng -> phasedLife(rng, true, true));
        return table.toString();
    }

    private static void addRow(Markdown table, String model, Function<Rng, Life> lives) {
        Supplier<RulModel.Run> trackers =
                SimulatedFleet.of(COLUMNS, TRAINING_UNITS, 1, lives).train(model, Map.of());
        double asked = 0;
        int early = 0;
        int late = 0;
        int unit = 0;
        for (Life life : SimulatedFleet.of(COLUMNS, TEST_UNITS, 2, lives).lives()) {
            RulModel.Run run = trackers.get();
            unit++;
            for (int row = 0; row < life.rows().size() - 1; row++) {
                run.update(life.rows().get(row));
                if ((row + unit) % ROWS_BETWEEN_ANSWERS == 0) {
                    RemainingLife left = run.remainingLife().orElseThrow();
                    double truth = life.duration() - life.rows().get(row).age();
                    asked++;
                    early += truth > left.quantile(0.95) ? 1 : 0;
                    late += truth < left.quantile(0.05) ? 1 : 0;
                }
            }
        }
        table.row(
                "`" + model + "`", percent(1 - (early + late) / asked), percent(early / asked), percent(late / asked));
    }

    private static String percent(double share) {
        return Markdown.fixed(100 * share, 1) + " %";
    }

    private static double weibull(Rng rng, double shape, double scale) {
        return scale * Math.pow(-Math.log(rng.nextDouble()), 1 / shape);
    }

    private static Life weibullLife(Rng rng) {
        int last = (int) Math.ceil(weibull(rng, 2.5, 250));
        return new Life(
                "unit",
                IntStream.rangeClosed(0, last)
                        .mapToObj(age -> Observation.of(age, 0))
                        .toList(),
                true);
    }

    /** It ends at its first reading at or past the limit. */
    private static Life phasedLife(Rng rng, boolean conjugate, boolean walks) {
        List<Observation> rows = new ArrayList<>();
        double value = 0;
        for (double[] phase : !walks && rng.nextDouble() < 0.3 ? TWO_PHASES : THREE_PHASES) {
            double duration = phase[0] == 0 ? Double.POSITIVE_INFINITY : weibull(rng, 6, phase[0]);
            double deviation = Math.sqrt(4 / rng.nextGamma(5));
            double spread = conjugate ? deviation : 1;
            double intercept = phase[1] + 0.5 * spread * rng.nextGaussian();
            double slope;
            do {
                slope = phase[2] + (0.005 + 0.15 * phase[2]) * spread * rng.nextGaussian();
            } while (phase[0] == 0 && slope < phase[2] / 3);
            for (int i = 1; i <= duration && value < LIMIT; i++) {
                double noise = deviation * rng.nextGaussian();
                value = walks ? value + slope + 0.2 * noise : intercept + slope * i + 0.4 * noise;
                rows.add(Observation.of(rows.size(), value));
            }
        }
        return new Life("unit", rows, true);
    }
}
