package io.wearline.ingest.opcua;

import io.wearline.api.InputException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Reads configuration keys, and puts the key's name in front of any complaint about its value. */
final class Keys {
    private final Map<String, ?> values;
    private final Set<String> known = new TreeSet<>();
    private final Set<String> unlisted = new TreeSet<>();

    Keys(Map<String, ?> values) {
        this.values = values;
    }

    <T> Optional<T> optional(String key, Function<String, T> parse) {
        known.add(key);
        try {
            return Optional.ofNullable(values.get(key))
                    .map(value -> value.toString().strip())
                    .filter(text -> !text.isEmpty())
                    .map(parse);
        } catch (InputException e) {
            throw e.at(key);
        }
    }

    /** A key that the engine sets, and that no complaint offers to a user. */
    Optional<String> unlisted(String key) {
        unlisted.add(key);
        return Optional.ofNullable(values.get(key)).map(Object::toString);
    }

    <T> T required(String key, String example, Function<String, T> parse) {
        return optional(key, parse)
                .orElseThrow(() ->
                        new InputException(key + " is missing. Add a line such as '" + key + " = " + example + "'."));
    }

    /** Whether the value is {@code yes} rather than {@code no}, which is the default. */
    boolean choice(String key, String yes, String no) {
        return optional(key, text -> {
                    if (!text.equalsIgnoreCase(yes) && !text.equalsIgnoreCase(no)) {
                        throw new InputException("cannot read '" + text + "'. Write " + yes + " or " + no + ".");
                    }
                    return text.equalsIgnoreCase(yes);
                })
                .orElse(false);
    }

    /** Call it last. The keys that Configuration Admin and its helpers add are let through. */
    void rejectOthers() {
        for (String key : values.keySet()) {
            if (!known.contains(key)
                    && !unlisted.contains(key)
                    && !key.matches("(service|component|felix|osgi|org\\.apache\\.karaf)\\..*|[.:].*")) {
                throw new InputException("unknown key '" + key + "'. Use one of " + known + ".");
            }
        }
    }
}
