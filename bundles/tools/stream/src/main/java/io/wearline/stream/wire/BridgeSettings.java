package io.wearline.stream.wire;

import io.wearline.api.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The configuration of a plant's bridge.
 *
 * @param plant begins its assets' keys, so that plants can share topics
 */
public record BridgeSettings(String plant, Topics topics, Map<String, Object> client) {
    public static final String PID = "io.wearline.kafka";

    private static final List<String> KEYS = List.of("plant", "bootstrap", "prefix", "properties");
    private static final Pattern FRAMEWORK_KEY = Pattern.compile("(service|component|felix|osgi|org)\\..*|:.*");

    /** A relative file of properties is sought in the configuration folder. */
    public static BridgeSettings parse(Map<String, ?> keys, Path folder) {
        Function<String, Optional<String>> value = key -> Optional.ofNullable(keys.get(key))
                .map(given -> given.toString().strip())
                .filter(text -> !text.isEmpty());
        try {
            for (String key : keys.keySet()) {
                if (!KEYS.contains(key) && !FRAMEWORK_KEY.matcher(key).matches()) {
                    throw new InputException("there is no key '" + key + "'. Use one of " + KEYS + ".");
                }
            }
            String plant = value.apply("plant")
                    .orElseThrow(() -> new InputException(
                            "'plant' is missing. Give a name that no other plant on these topics has."));
            return new BridgeSettings(
                    Topics.checkName("plant name", plant),
                    new Topics(value.apply("prefix").orElse(Topics.DEFAULT_PREFIX)),
                    ClientSettings.of(
                            value.apply("bootstrap"), value.apply("properties").map(folder::resolve)));
        } catch (java.nio.file.InvalidPathException bad) {
            throw new InputException(PID + ".cfg: 'properties' is not a path. Name a file.", bad);
        } catch (InputException bad) {
            throw bad.at(PID + ".cfg");
        }
    }

    /** Leaves out the client's properties, which may hold passwords. */
    @Override
    public String toString() {
        return topics.prefix() + "/" + plant;
    }
}
