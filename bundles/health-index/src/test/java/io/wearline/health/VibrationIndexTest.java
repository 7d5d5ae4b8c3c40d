package io.wearline.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.HealthIndex;
import io.wearline.api.InputException;
import io.wearline.api.Observation;
import io.wearline.api.Setup;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VibrationIndexTest {
    private static final double RATE = 25_600;
    private static final Setup SETUP = Setup.of(new Columns(List.of("heat"), List.of(), List.of("w"), List.of()))
            .withSetting("sample-rate", "25600");

    private final VibrationIndex index = new VibrationIndex();

    private Map<String, Double> features(Setup setup, int samples, DoubleUnaryOperator wave) {
        double[] waveform = IntStream.range(0, samples)
                .mapToDouble(i -> wave.applyAsDouble(i / RATE))
                .toArray();
        HealthIndex.Run run = index.load(setup, Data.EMPTY).get();
        run.update(new Observation(0, new double[] {42}, new double[0], new double[][] {waveform}));
        List<String> names = index.outputs(setup, Data.EMPTY).signals();
        return IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, i -> run.values()[i]));
    }

    private static double tone(double hertz, double time) {
        return Math.sin(2 * Math.PI * hertz * time);
    }

    @Test
    void aSineHasItsTextbookValues() {
        Map<String, Double> features = features(SETUP, 2560, t -> 3 * tone(100, t));
        assertThat(features.get("heat")).isEqualTo(42);
        assertThat(features.get("w_rms")).isCloseTo(3 / Math.sqrt(2), within(1e-9));
        assertThat(features.get("w_peak")).isCloseTo(3, within(1e-9));
        assertThat(features.get("w_crest")).isCloseTo(Math.sqrt(2), within(1e-9));
        assertThat(features.get("w_kurtosis")).isCloseTo(1.5, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {2048, 2560, 4099})
    void eachBandHoldsItsOwnTonesMeanSquareBesideAFarStrongerOne(int samples) {
        Map<String, Double> features = features(
                SETUP.withSetting("bands", "10-1000, 1000-5000,5000-12800"),
                samples,
                t -> 9.81 + 100 * tone(333, t) + 0.1 * tone(7777, t));
        assertThat(features.get("w_band1")).isCloseTo(5000, withinPercentage(0.1));
        assertThat(features.get("w_band2")).isLessThan(1e-5);
        assertThat(features.get("w_band3")).isCloseTo(0.005, withinPercentage(0.1));
    }

    @Test
    void theEnvelopeRecoversAModulationAndItsFrequency() {
        Setup setup = SETUP.withSetting("envelope-bands", "50-110,130-190");
        Map<String, Double> faulty =
                features(setup, 5000, t -> 20 * tone(31, t) + (1 + 0.5 * tone(160, t)) * tone(6000, t));
        assertThat(faulty.get("w_envelope")).isCloseTo(0.125, withinPercentage(2));
        assertThat(faulty.get("w_envelope2")).isCloseTo(0.125, withinPercentage(2));
        assertThat(faulty.get("w_envelope1")).isLessThan(1e-4);
        assertThat(features(setup, 5000, t -> 20 * tone(31, t) + tone(6000, t)).get("w_envelope"))
                .isLessThan(1e-4);
    }

    @Test
    void featuresCanBeChosenAndAGapGivesNone() {
        Setup setup = SETUP.withSetting("features", "kurtosis, envelope");
        assertThat(features(setup, 64, t -> tone(400, t))).containsOnlyKeys("heat", "w_kurtosis", "w_envelope");
        assertThat(features(setup, 64, t -> t == 0 ? Double.NaN : 1).get("w_envelope"))
                .isNaN();
    }

    @ParameterizedTest
    @CsvSource({"bands,100-50", "bands,0-20000", "bands,low", "features,rmss", "resonance,'1-2,3-4'"})
    void badSettingsAreNamed(String key, String value) {
        assertThatThrownBy(() -> index.load(SETUP.withSetting(key, value), Data.EMPTY))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("setting " + key);
    }

    @Test
    void anOffsetCountsUnlessTheMeanIsRemoved() {
        DoubleUnaryOperator wave = t -> 1 + 0.1 * tone(100, t);
        assertThat(features(SETUP, 2560, wave).get("w_peak")).isCloseTo(1.1, within(1e-9));
        Map<String, Double> centred = features(SETUP.withSetting("mean", "remove"), 2560, wave);
        assertThat(centred.get("w_rms")).isCloseTo(0.1 / Math.sqrt(2), within(1e-9));
        assertThat(centred.get("w_peak")).isCloseTo(0.1, within(1e-9));
    }
}
