package io.wearline.rul.multiphase;

import io.wearline.api.RulModel;
import io.wearline.api.Setting;
import io.wearline.api.Setup;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** The life model of {@link MultiphaseModel} with non-conjugate, cut-off priors (Wen 2020, chapter 2). */
@Component(service = RulModel.class)
public final class ParticleModel extends PhaseModel {
    private static final Setting PARTICLES = Setting.integer(
            "particles", 200, 10, 100_000, "", "The particles for each phase of each number of changes.");

    public ParticleModel() {
        super(
                "multiphase-pf",
                "Like multiphase, by particle filter: slopes do not scale with noise, and the last one has a floor.",
                PARTICLES,
                false,
                false);
    }

    @Override
    Supplier<PhaseFilter<?>> filters(Setup setup, Prior prior) {
        int particles = setup.settings().integer(PARTICLES);
        return () -> new ParticleFilter(prior, particles, setup.seed());
    }

    @Override
    public boolean optIn() {
        return true;
    }
}
