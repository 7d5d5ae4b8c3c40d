package io.wearline.rul.kalman;

import io.wearline.api.RulModel;
import org.osgi.service.component.annotations.Component;

/** The extended Kalman filter. */
@Component(service = RulModel.class)
public final class Ekf extends ExponentialModel {
    public Ekf() {
        super("ekf", "an extended Kalman filter for Gaussian noise", Growth.EXTENDED, false);
    }
}
