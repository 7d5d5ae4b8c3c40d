package io.wearline.api;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Forecasts a signal's next value and names the operating state. */
@ConsumerType
public interface Forecaster extends Method<Forecaster.Run> {
    /** Follows one asset. */
    @ConsumerType
    interface Run extends Tracker {
        /** The forecast after the last row; empty while it is still learning. */
        Optional<Forecast> forecast();
    }
}
