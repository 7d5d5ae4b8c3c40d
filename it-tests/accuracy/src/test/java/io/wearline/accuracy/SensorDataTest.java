package io.wearline.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.HealthIndex;
import io.wearline.api.Observation;
import io.wearline.api.Setup;
import io.wearline.pipeline.Installed;
import io.wearline.tables.ReadOptions;
import io.wearline.tables.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Quick checks of the many-sensor methods on public data. */
class SensorDataTest {
    private static Path data() {
        String folder = System.getenv("WEARLINE_DATA");
        assumeTrue(folder != null, "WEARLINE_DATA is not set, so the public data sets are not at hand");
        return Path.of(folder);
    }

    private static List<Observation> firstUnit(String file, Columns columns) {
        try (Table table = Table.read(data().resolve(file), ReadOptions.NONE)) {
            return table.lives(columns).get(0).rows();
        }
    }

    @Test
    void vibrationFeaturesOfTheFemtoWaveformsEqualItsFeatureTable() {
        Columns waveforms = new Columns(List.of(), List.of(), List.of("acc_h", "acc_v"), List.of());
        List<Observation> snapshots = firstUnit("femto/waveform_sample_Bearing1_1.csv.gz", waveforms);
        List<Observation> table = firstUnit(
                "femto/features.csv",
                Columns.of(List.of("rms_h", "peak_h", "kurtosis_h", "rms_v", "peak_v", "kurtosis_v"), List.of()));
        HealthIndex.Run run = Installed.methods()
                .require(HealthIndex.class, "vibration")
                .load(Setup.of(waveforms).withSetting("features", "rms,peak,kurtosis"), Data.EMPTY)
                .get();
        assertThat(snapshots).hasSize(30);
        for (Observation snapshot : snapshots) {
            run.update(snapshot);
            double[] expected = table.get((int) snapshot.age() / 10).signals();
            for (int f = 0; f < expected.length; f++) {
                // The table has six significant digits.
                assertThat(run.values()[f]).isCloseTo(expected[f], withinPercentage(0.0005));
            }
        }
    }

    @Test
    void boostedMeetsItsFiguresOnTheFirstCmapssSet() throws IOException {
        Cmapss set = Cmapss.read(data(), "FD001");
        Cmapss.Result result = set.score(set.answers(set.train(Cmapss.capped("boosted"), false)), Cmapss.CAP);
        assertThat(result.rmse()).isLessThan(11.4);
        assertThat(result.score()).isLessThan(225);
        assertThat(result.coverage()).isBetween(0.86, 0.95);
        assertThat(result.width()).isLessThan(40);
    }
}
