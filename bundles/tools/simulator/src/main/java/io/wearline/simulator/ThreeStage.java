package io.wearline.simulator;

import io.wearline.api.Columns;
import io.wearline.api.Description;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.Setting;
import io.wearline.api.Settings;
import io.wearline.numerics.Rng;
import io.wearline.numerics.StableLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Shiri's (2024, eqs. 3.1 to 3.6) health index: level, then linear, then exponential, with AR(1) noise whose scale
 * grows along with it. The sizes are those of section 3.2 and the change points those of section 5.1.5.
 */
public final class ThreeStage implements Scenario {
    private static final double START = 10;
    /** The noise's scale at the first row, at each change and at the last row. */
    private static final double[] SCALES = {1, 2, 10, 40};

    private static final int MOST_ROWS = 1_000_000;
    private static final Setting HEALTHY = rows("healthy", 1000);
    private static final Setting DEGRADING = rows("degrading", 600);
    private static final Setting CRITICAL = rows("critical", 100);
    private static final Setting FAMILY =
            Setting.choice("family", "The distribution of the noise.", "gaussian", "student-t", "stable");
    private static final Setting NU = Setting.number("nu", 3, 1, 1000, "", "Student t's degrees of freedom.");
    private static final Setting ALPHA = Setting.number("alpha", 1.9, 1, 2, "", "The stable law's tail index.");
    private static final Setting PHI = Setting.number("phi", 0, -0.99, 0.99, "", "The noise's AR(1) coefficient.");
    private static final Setting NOISE =
            Setting.number("noise", 1, 0, 100, "", "Multiplies the noise, whose scale grows from 1 to 40.");

    @Override
    public Description description() {
        return new Description(
                "three-stage",
                "A health index that is level, then linear from row 1000, then exponential from row 1600, in growing noise.",
                Set.of(),
                List.of(HEALTHY, DEGRADING, CRITICAL, FAMILY, NU, ALPHA, PHI, NOISE));
    }

    @Override
    public Columns columns(Settings settings) {
        return Columns.of(List.of("hi"), List.of(new Limit("hi", true, START + SCALES[3] - SCALES[1])));
    }

    @Override
    public int defaultUnits() {
        return 1;
    }

    @Override
    public Simulated unit(String name, Settings settings, Rng rng) {
        int first = settings.integer(HEALTHY);
        int second = first + settings.integer(DEGRADING);
        int last = second + settings.integer(CRITICAL) - 1;
        double phi = settings.number(PHI);
        double size = settings.number(NOISE);
        ToDoubleFunction<Rng> innovation = innovation(settings);
        List<Observation> rows = new ArrayList<>();
        double noise = 0;
        for (int row = 0; row <= last; row++) {
            double scale;
            if (row < first) {
                scale = SCALES[0] + (SCALES[1] - SCALES[0]) * row / first;
            } else if (row < second) {
                scale = SCALES[1] + (SCALES[2] - SCALES[1]) * (row - first) / (second - first);
            } else {
                scale = SCALES[2] * Math.pow(SCALES[3] / SCALES[2], (double) (row - second) / (last - second));
            }
            noise = phi * noise + innovation.applyAsDouble(rng);
            double trend = row < first ? START : START + scale - SCALES[1];
            rows.add(Observation.of(row, trend + size * scale * noise));
        }
        return new Simulated(new Life(name, rows, true), new int[] {first, second}, last);
    }

    private static ToDoubleFunction<Rng> innovation(Settings settings) {
        double nu = settings.number(NU);
        double alpha = settings.number(ALPHA);
        return switch (settings.text(FAMILY)) {
            case "student-t" -> rng -> rng.nextStudent(nu);
            case "stable" -> rng -> StableLaw.draw(alpha, rng) / Math.sqrt(2);
            default -> Rng::nextGaussian;
        };
    }

    private static Setting rows(String stage, int fallback) {
        return Setting.integer(stage, fallback, 2, MOST_ROWS, "rows", "The length of the " + stage + " stage.");
    }
}
