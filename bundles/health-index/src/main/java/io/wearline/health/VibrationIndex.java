package io.wearline.health;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.HealthIndex;
import io.wearline.api.InputException;
import io.wearline.api.Need;
import io.wearline.api.Setting;
import io.wearline.api.Settings;
import io.wearline.api.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** Turns each waveform into signals named {@code WAVEFORM_FEATURE}. Other signals pass through. */
@Component(service = HealthIndex.class)
public final class VibrationIndex implements HealthIndex {
    private static final String ALL = "all";
    private static final String NONE = "none";
    private static final int DEFAULT_BANDS = 4;

    /** Impacts ring a structure's resonances, which lie well above the shaft's orders and the gear mesh. */
    private static final Band DEFAULT_RESONANCE = new Band(0.125, 0.5);

    private static final Setting FEATURES = Setting.text(
            "features",
            ALL,
            "The features to put out, such as rms,kurtosis: of rms, peak, crest, kurtosis, band1..., envelope, envelope1...");
    private static final Setting MEAN = Setting.choice(
            "mean",
            "Whether a waveform's mean counts in RMS, peak and crest factor. Remove it if the sensor also reads gravity or a bias.",
            "keep",
            "remove");
    private static final Setting SAMPLE_RATE = Setting.derived(
            "sample-rate",
            Double.MIN_VALUE,
            Double.MAX_VALUE,
            "Hz",
            "The waveforms' samples a second. Needed only to give bands in hertz.");
    private static final Setting BANDS = Setting.text(
            "bands",
            Setting.AUTO,
            "Bands in hertz, such as 10-1000,1000-5000. By default four equal ones up to half the sample rate.");
    private static final Setting RESONANCE = Setting.text(
            "resonance",
            Setting.AUTO,
            "The band in hertz whose envelope is taken. By default all above an eighth of the sample rate.");
    private static final Setting ENVELOPE_BANDS = Setting.text(
            "envelope-bands",
            NONE,
            "Bands in hertz of the envelope's spectrum, such as those around a bearing's fault frequencies.");

    @Override
    public Description description() {
        return new Description(
                "vibration",
                "RMS, peak, crest factor, kurtosis, band energies and envelope energy of each waveform.",
                Set.of(Need.WAVEFORMS),
                List.of(FEATURES, MEAN, SAMPLE_RATE, BANDS, RESONANCE, ENVELOPE_BANDS));
    }

    @Override
    public Columns outputs(Setup setup, Data learnt) {
        List<String> signals = new ArrayList<>(setup.columns().signals());
        for (String waveform : setup.columns().waveforms()) {
            for (String feature : wanted(setup.settings())) {
                String name = waveform + "_" + feature;
                if (signals.contains(name)) {
                    throw new InputException("the health index 'vibration' would make a second signal called " + name
                            + ". Rename that signal, or leave it out.");
                }
                signals.add(name);
            }
        }
        return Outputs.keeping(setup.columns(), signals);
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        WaveformFeatures features = features(setup.settings());
        int[] wanted = wanted(setup.settings()).stream()
                .mapToInt(features.names()::indexOf)
                .toArray();
        int outputs = outputs(setup, learnt).signals().size();
        return () -> new RowByRow(outputs, row -> {
            double[] values = Arrays.copyOf(row.signals(), outputs);
            for (int w = 0, at = row.signals().length; at < outputs; w++, at += wanted.length) {
                double[] samples = w < row.waveforms().length ? row.waveforms()[w] : new double[0];
                System.arraycopy(features.of(samples, wanted), 0, values, at, wanted.length);
            }
            return values;
        });
    }

    private static List<String> wanted(Settings settings) {
        List<String> names = features(settings).names();
        String text = settings.text(FEATURES);
        List<String> wanted = text.equals(ALL)
                ? names
                : Arrays.stream(text.split(",", -1))
                        .map(String::strip)
                        .distinct()
                        .toList();
        if (!names.containsAll(wanted)) {
            throw new InputException("the setting features cannot be '%s'. Give all, or some of %s."
                    .formatted(text, String.join(",", names)));
        }
        return wanted;
    }

    private static WaveformFeatures features(Settings settings) {
        List<Band> resonance = bands(settings, RESONANCE, List.of(DEFAULT_RESONANCE));
        if (resonance.size() != 1) {
            throw new InputException("the setting resonance takes one band, such as 2000-8000.");
        }
        return new WaveformFeatures(
                bands(settings, BANDS, Band.equal(DEFAULT_BANDS)),
                resonance.get(0),
                bands(settings, ENVELOPE_BANDS, List.of()),
                settings.text(MEAN).equals("remove"));
    }

    private static List<Band> bands(Settings settings, Setting setting, List<Band> fallback) {
        String text = settings.text(setting);
        return text.equals(setting.fallback())
                ? fallback
                : Band.parse(setting.key(), text, settings.optional(SAMPLE_RATE));
    }
}
