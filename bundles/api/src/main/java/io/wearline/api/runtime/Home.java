package io.wearline.api.runtime;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the folder that holds the database, certificates, users and model files. */
public final class Home {
    private Home() {}

    /**
     * The framework property {@code wearline.home}, else {@code wearline} in Karaf's data folder, else
     * {@code wearline-home} in the working directory. The folder may not exist yet.
     *
     * @param property looks up a framework property, as {@code BundleContext::getProperty} does
     */
    public static Path locate(Function<String, @Nullable String> property) {
        String home = property.apply("wearline.home");
        if (home != null) {
            return Path.of(home).toAbsolutePath();
        }
        String karaf = property.apply("karaf.data");
        return (karaf == null ? Path.of("wearline-home") : Path.of(karaf, "wearline")).toAbsolutePath();
    }

    /** The folder of the configuration files: the property {@code wearline.config}, else Karaf's, else the home. */
    public static Path configuration(Function<String, @Nullable String> property) {
        return Stream.of("wearline.config", "karaf.etc")
                .map(property)
                .filter(Objects::nonNull)
                .findFirst()
                .map(folder -> Path.of(folder).toAbsolutePath())
                .orElseGet(() -> locate(property));
    }
}
