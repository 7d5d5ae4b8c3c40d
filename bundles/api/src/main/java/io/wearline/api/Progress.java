package io.wearline.api;

import java.nio.file.Path;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Where training reports to. Thread-safe. */
@ConsumerType
public interface Progress {
    /** Reports to no one. */
    Progress SILENT = new Progress() {};

    /** Says that {@code done} of a task's {@code total} steps are over. */
    default void step(String task, long done, long total) {}

    /** Tells the user, in a sentence, what was chosen or left out. A model file keeps its notes. */
    default void note(String sentence) {}

    /** Gives a score on held-out units, such as {@code skill}. A model file keeps its scores. */
    default void score(String name, double value) {}

    /** A folder in which long training may keep checkpoints, and resume from them. */
    default Optional<Path> checkpoints() {
        return Optional.empty();
    }
}
