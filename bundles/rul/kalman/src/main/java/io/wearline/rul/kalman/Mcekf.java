package io.wearline.rul.kalman;

import io.wearline.api.RulModel;
import org.osgi.service.component.annotations.Component;

/** The maximum correntropy extended Kalman filter. */
@Component(service = RulModel.class)
public final class Mcekf extends ExponentialModel {
    public Mcekf() {
        super("mcekf", "an extended Kalman filter that ignores spikes", Growth.EXTENDED, true);
    }
}
