package io.wearline.rul.multiphase;

import io.wearline.api.RulModel;
import org.osgi.service.component.annotations.Component;

/** A Wiener process whose drift and diffusion change a fixed number of times (Wen 2020, chapter 4). */
@Component(service = RulModel.class)
public final class WienerModel extends PhaseModel {
    public WienerModel() {
        super(
                "wiener",
                "A fleet's prior over Wiener processes of several phases, for a signal whose ups and downs last.",
                SUPPORT,
                true,
                true);
    }
}
