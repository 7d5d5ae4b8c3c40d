package io.wearline.stream.wire;

import io.wearline.api.InputException;
import java.util.regex.Pattern;

/** The topics of one application. The prefix is also its Kafka Streams id, so it begins the names of the changelogs. */
public record Topics(String prefix) {
    public static final String DEFAULT_PREFIX = "wearline";
    /** The largest model file or saved tracker. */
    public static final int MAX_BYTES = 32 << 20;
    /** Leaves room for a record's key and framing. */
    public static final int MAX_RECORD_BYTES = MAX_BYTES + (1 << 20);

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._-]{1,100}");

    public Topics {
        checkName("topic prefix", prefix);
    }

    /** Returns the name of an application, a model or a plant, if it is fit to be one. */
    public static String checkName(String kind, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new InputException("cannot use '%s' as a %s. Use up to 100 letters, digits, '.', '_' and '-'."
                    .formatted(Fields.brief(name), kind));
        }
        return name;
    }

    public String observations() {
        return prefix + "-observations";
    }

    public String assessments() {
        return prefix + "-assessments";
    }

    public String models() {
        return prefix + "-models";
    }

    public String deadLetters() {
        return prefix + "-dead-letters";
    }
}
