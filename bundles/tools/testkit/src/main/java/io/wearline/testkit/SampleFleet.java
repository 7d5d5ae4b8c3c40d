package io.wearline.testkit;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Need;
import io.wearline.api.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Nine lives of 100 to 160 uneven rows: level at first, then wearing ever faster until the signal {@code a} reaches 4. */
final class SampleFleet {
    static final double HORIZON = 500;

    private static final int SAMPLES = 128;

    private SampleFleet() {}

    static Columns columns(Set<Need> needs) {
        return new Columns(
                needs.contains(Need.ONE_SIGNAL) ? List.of("a") : List.of("a", "b", "c"),
                needs.contains(Need.CONDITIONS) ? List.of("load") : List.of(),
                needs.contains(Need.WAVEFORMS) ? List.of("shake") : List.of(),
                List.of(Limit.parse("a>4")));
    }

    static List<Life> lives(Columns columns) {
        return IntStream.range(0, 9).mapToObj(unit -> life(columns, unit)).toList();
    }

    private static Life life(Columns columns, int unit) {
        Random random = new Random(7919L * (unit + 1));
        int length = 100 + random.nextInt(61);
        double onset = 0.55 + 0.2 * random.nextDouble();
        List<Observation> rows = new ArrayList<>();
        double age = 0;
        for (int i = 0; i < length; i++) {
            double progress = Math.max(0, ((double) i / (length - 1) - onset) / (1 - onset));
            double wear = 3.1 * progress * (1 + progress) / 2;
            double load = columns.conditions().isEmpty() ? 0 : random.nextInt(2);
            double[] signals = {
                1 + wear + 0.05 * random.nextGaussian(),
                50 - 2 * wear + 10 * load + 0.2 * random.nextGaussian(),
                7 + 0.1 * random.nextGaussian()
            };
            double[][] waveforms = new double[columns.waveforms().size()][SAMPLES];
            for (double[] waveform : waveforms) {
                Arrays.setAll(waveform, k -> (1 + wear) * random.nextGaussian());
            }
            rows.add(new Observation(
                    age,
                    Arrays.copyOf(signals, columns.signals().size()),
                    Arrays.copyOf(new double[] {load}, columns.conditions().size()),
                    waveforms));
            age += 0.75 + 0.5 * random.nextDouble();
        }
        return new Life("unit" + unit, rows, true);
    }
}
