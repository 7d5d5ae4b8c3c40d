package io.wearline.api;

import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Says which stage of wear an asset is in, and since when. */
@ConsumerType
public interface Detector extends Method<Detector.Run> {
    /** Follows one asset. */
    @ConsumerType
    interface Run extends Tracker {
        /** The view after the last row; empty while it is still learning. */
        Optional<Detection> detection();

        /** Finite values for the names in {@link Method#details}; any may be absent. */
        default Map<String, Double> details() {
            return Map.of();
        }
    }
}
