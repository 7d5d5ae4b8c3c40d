package io.wearline.api;

import java.util.List;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A {@link RulModel}, {@link Detector}, {@link HealthIndex} or {@link Forecaster}. Register it under that interface as
 * an OSGi service, and in {@code META-INF/services} for the command line.
 *
 * <p>A method is thread-safe and holds no state of any asset. The same input and seed give the same output. It throws
 * {@link InputException} for what a user can mend.
 *
 * @param <T> its kind of tracker
 */
@ConsumerType
public interface Method<T extends Tracker> {
    Description description();

    /**
     * Whether a change of the operating conditions cannot mislead it; of a health index, whether it takes their effect
     * out. A detector or life model that says no gets its signals through the health index {@code conditions}.
     */
    default boolean allowsForConditions() {
        return description().needs().contains(Need.CONDITIONS);
    }

    /** Learns from past lives, of which there is at least one. The result goes into a model file. May take long. */
    default Data train(Setup setup, List<Life> lives, Progress progress) {
        return Data.EMPTY;
    }

    /**
     * Prepares what all assets share, and returns a thread-safe maker of trackers that have seen nothing.
     *
     * @param learnt what {@link #train} returned in this or an earlier release, or {@link Data#EMPTY} without training
     */
    Supplier<T> load(Setup setup, Data learnt);

    /** The names of the extra numbers that its answers carry, such as {@code phase}. They become columns and tags. */
    default List<String> details(Setup setup, Data learnt) {
        return List.of();
    }
}
