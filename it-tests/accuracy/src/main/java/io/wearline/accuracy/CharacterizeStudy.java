package io.wearline.accuracy;

import io.wearline.api.Settings;
import io.wearline.characterization.Approach;
import io.wearline.characterization.Characterization;
import io.wearline.characterization.Characterizer;
import io.wearline.numerics.Rng;
import io.wearline.simulator.ThreeStage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What {@code characterize} recovers of the three-stage scenario's AR(1) noise. */
public final class CharacterizeStudy implements Study {
    private static final int SEEDS = 20;

    @Override
    public String run(Path data) {
        Markdown table =
                new Markdown("noise", "robust phi", "classical phi", "order 1", "right family", "in the 90 % band");
        for (String family : List.of("gaussian", "student-t", "stable")) {
            Settings settings = new Settings(Map.of("family", family, "phi", "0.5", "nu", "4", "alpha", "1.85"));
            double[][] scores = new double[5][SEEDS];
            for (int seed = 0; seed < SEEDS; seed++) {
                double[] signal = new ThreeStage()
                        .unit("1", settings, new Rng(seed))
                        .life()
                        .signal(0);
                Characterization robust = Characterizer.of(signal, Approach.ROBUST, Settings.NONE);
                scores[0][seed] = phi(robust);
                scores[1][seed] = phi(Characterizer.of(signal, Approach.CLASSICAL, Settings.NONE));
                scores[2][seed] = robust.dependence().order() == 1 ? 1 : 0;
                scores[3][seed] = robust.noise().family().label().equals(family) ? 1 : 0;
                scores[4][seed] = robust.bands(new Rng(seed)).coverage();
            }
            double[] means = Arrays.stream(scores)
                    .mapToDouble(row -> Arrays.stream(row).sum() / SEEDS)
                    .toArray();
            table.row(
                    family,
                    Markdown.fixed(means[0], 2),
                    Markdown.fixed(means[1], 2),
                    Markdown.percent(means[2]),
                    Markdown.percent(means[3]),
                    Markdown.percent(means[4]));
        }
        return table.toString();
    }

    private static double phi(Characterization found) {
        return Arrays.stream(found.dependence().coefficients()).findFirst().orElse(0);
    }
}
