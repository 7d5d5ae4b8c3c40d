package io.wearline.rul.multiphase;

import io.wearline.api.RulModel;
import org.osgi.service.component.annotations.Component;

/** A piecewise polynomial path with a random number of changes, followed exactly (Wen 2020, chapter 3). */
@Component(service = RulModel.class)
public final class MultiphaseModel extends PhaseModel {
    public MultiphaseModel() {
        super(
                "multiphase",
                "A fleet's prior over lives of several polynomial phases, updated exactly from one signal.",
                SUPPORT,
                false,
                true);
    }
}
