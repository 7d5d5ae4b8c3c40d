package io.wearline.characterization;

import io.wearline.api.Description;
import io.wearline.api.InputException;
import io.wearline.api.Setting;
import io.wearline.api.Settings;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Rng;
import io.wearline.numerics.Robust;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The identification framework of Shiri (2024, chapter 4). Readings are taken as evenly spaced. */
public final class Characterizer {
    private static final int LEAST_READINGS = 20;
    private static final int MOST_READINGS = 1_000_000;
    /** The noise's distribution is fitted to at most so many evenly spread innovations. */
    private static final int MOST_FITTED = 20_000;
    /** Larger readings are taken for faults, since their squares would overflow. */
    private static final double LARGEST = 1e100;

    /** Errors in the moving scale alone make Gaussian noise look like Student t with more degrees of freedom than this. */
    private static final double LIGHT_TAILS = 20;

    /** The same for dithered readings, whose rounding adds a little to the tails. */
    private static final double LIGHT_TAILS_DITHERED = 10;

    private static final Setting TREND_WINDOW = Setting.derivedInteger(
            "trend-window",
            5,
            MOST_READINGS,
            "rows",
            "Unless set, a fifth of the rows, from 11 to 101, or 1 % if that is more.");
    private static final Setting SCALE_WINDOW = Setting.derivedInteger(
            "scale-window", 5, MOST_READINGS, "rows", "Unless set, the trend's, and at least 31.");
    private static final Setting MOST_ORDER =
            Setting.integer("max-order", 5, 0, 50, "", "The highest AR order to try.");
    private static final Setting LAGS =
            Setting.integer("max-lag", 20, 1, 500, "rows", "The autocorrelation's last lag.");

    public static final Description DESCRIPTION = new Description(
            "characterize",
            "The trend, scale, dependence and noise of a health index.",
            Set.of(),
            List.of(TREND_WINDOW, SCALE_WINDOW, MOST_ORDER, LAGS));

    private Characterizer() {}

    /** With seed 1. */
    public static Characterization of(double[] signal, Approach approach, Settings settings) {
        return of(signal, approach, settings, 1);
    }

    /** Skips missing readings. Throws {@link InputException} if too few are left, or they show no noise. */
    public static Characterization of(double[] signal, Approach approach, Settings settings, long seed) {
        int[] rows = IntStream.range(0, signal.length)
                .filter(row -> Math.abs(signal[row]) < LARGEST)
                .toArray();
        int n = rows.length;
        if (n < LEAST_READINGS || n > MOST_READINGS) {
            throw new InputException(
                    "it has %d readings. Give from %d to %d.".formatted(n, LEAST_READINGS, MOST_READINGS));
        }
        double[] readings = Dense.pick(signal, rows);
        double step = Rounding.step(readings);
        double[] values = step > 0 ? Rounding.dithered(readings, step, Rng.stream(seed, 1)) : readings;
        int usual = Math.max(n / 100, Math.max(11, Math.min(101, n / 5)));
        int trendWindow = odd(settings.optional(TREND_WINDOW).orElse(usual), n);
        int scaleWindow = odd(settings.optional(SCALE_WINDOW).orElse(Math.max(trendWindow, 31)), n);
        double[] trend = Moving.trend(values, trendWindow, approach);
        double[] random = Dense.minus(values, trend);
        double rounding =
                1e-12 * Robust.median(Arrays.stream(values).map(Math::abs).toArray());
        Arrays.setAll(random, i -> Math.abs(random[i]) <= rounding ? 0 : random[i]);
        double[] scale = Moving.scale(random, scaleWindow, approach);
        double[] noise = new double[n];
        Arrays.setAll(noise, i -> scale[i] > 0 ? random[i] / scale[i] : 0);
        if (Arrays.stream(noise).allMatch(value -> value == noise[0])) {
            throw new InputException("it has no noise to describe. Choose a signal that varies.");
        }
        Dependence dependence = Dependence.of(
                noise,
                approach,
                Math.min(settings.integer(MOST_ORDER), n / 10),
                Math.min(settings.integer(LAGS), n / 4));
        double[] innovations = Dependence.residuals(noise, dependence.coefficients());
        List<NoiseFit> fits = fits(innovations);
        // KS hardly sees the tails, which are what sets the families apart, so BIC chooses.
        double heaviest = step > 0 ? LIGHT_TAILS_DITHERED : LIGHT_TAILS;
        boolean light = fits.stream().anyMatch(fit -> fit.family() == Family.STUDENT_T && fit.shape() > heaviest);
        NoiseFit chosen = approach == Approach.CLASSICAL || light
                ? fits.stream()
                        .filter(fit -> fit.family() == Family.GAUSSIAN)
                        .findFirst()
                        .orElseThrow()
                : Collections.min(fits, Comparator.comparingDouble(NoiseFit::bic));
        return new Characterization(
                approach,
                trendWindow,
                scaleWindow,
                step,
                rows,
                values,
                trend,
                scale,
                dependence,
                innovations,
                fits,
                chosen);
    }

    private static List<NoiseFit> fits(double[] innovations) {
        int count = Math.min(innovations.length, MOST_FITTED);
        double[] sample = new double[count];
        Arrays.setAll(sample, i -> innovations[(int) ((long) i * innovations.length / count)]);
        if (Arrays.stream(sample).allMatch(value -> value == sample[0])) {
            throw new InputException("it has too little noise to describe. Choose a signal that varies.");
        }
        return Arrays.stream(Family.values())
                .map(family -> NoiseFit.of(family, sample))
                .toList();
    }

    private static int odd(double window, int readings) {
        return Math.min((int) window | 1, (readings - 1) | 1);
    }
}
