package io.wearline.rul.kalman;

import io.wearline.api.RulModel;
import org.osgi.service.component.annotations.Component;

/** The unscented Kalman filter. */
@Component(service = RulModel.class)
public final class Ukf extends ExponentialModel {
    public Ukf() {
        super("ukf", "an unscented Kalman filter for Gaussian noise", Growth.UNSCENTED, false);
    }
}
