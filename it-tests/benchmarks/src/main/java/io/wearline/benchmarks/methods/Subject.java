package io.wearline.benchmarks.methods;

import io.wearline.api.Data;
import io.wearline.api.Detector;
import io.wearline.api.Forecaster;
import io.wearline.api.InputException;
import io.wearline.api.Method;
import io.wearline.api.Need;
import io.wearline.api.Progress;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import io.wearline.api.Tracker;
import io.wearline.pipeline.Installed;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An installed method, under a name such as {@code RulModel:bocd}. */
record Subject(String name, Method<?> method) {
    private static final int FLEET_UNITS = 20;

    static List<Subject> all() {
        return Stream.of(of(RulModel.class), of(Detector.class), of(Forecaster.class))
                .flatMap(kind -> kind)
                .toList();
    }

    static Subject named(String name) {
        return all().stream()
                .filter(subject -> subject.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " is not installed"));
    }

    /** Whatever its kind is for. */
    static Optional<?> answer(Tracker tracker) {
        if (tracker instanceof RulModel.Run run) {
            return run.remainingLife();
        }
        return tracker instanceof Detector.Run run ? run.detection() : ((Forecaster.Run) tracker).forecast();
    }

    /** It is trained only if it has to be. */
    Supplier<? extends Tracker> trackers(int signals) {
        Setup setup = Samples.setup(signals);
        if (method.description().settings().stream()
                .anyMatch(setting -> setting.key().equals("epochs"))) {
            // How well a network is trained does not change what it costs.
            setup = setup.withSetting("epochs", "0.2");
        }
        if (method.description().needs().contains(Need.FLEET)) {
            return trained(setup, signals);
        }
        try {
            return method.load(setup, Data.EMPTY);
        } catch (InputException needsSettingsOrTraining) {
            return trained(setup, signals);
        }
    }

    private Supplier<? extends Tracker> trained(Setup setup, int signals) {
        return method.load(
                setup, method.train(setup, Samples.fleet(FLEET_UNITS, Samples.LIFE_ROWS, signals), Progress.SILENT));
    }

    private static <M extends Method<?>> Stream<Subject> of(Class<M> kind) {
        return Installed.methods().all(kind).stream()
                .map(method -> new Subject(
                        kind.getSimpleName() + ":" + method.description().id(), method));
    }
}
