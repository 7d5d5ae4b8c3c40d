package io.wearline.api;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The values that a user gave for one method. Each getter checks the value and falls back on the default. */
public record Settings(Map<String, String> given) {
    public static final Settings NONE = new Settings(Map.of());

    public Settings {
        given = Collections.unmodifiableMap(new TreeMap<>(given));
    }

    public String text(Setting setting) {
        String value = given.getOrDefault(setting.key(), setting.fallback());
        setting.check(value);
        return value;
    }

    public double number(Setting setting) {
        return Double.parseDouble(text(setting));
    }

    public int integer(Setting setting) {
        return (int) number(setting);
    }

    /** Empty when the value is to come from the data. */
    public OptionalDouble optional(Setting setting) {
        return text(setting).equals(Setting.AUTO) ? OptionalDouble.empty() : OptionalDouble.of(number(setting));
    }

    public Settings with(String key, String value) {
        Map<String, String> more = new TreeMap<>(given);
        more.put(key, value);
        return new Settings(more);
    }
}
