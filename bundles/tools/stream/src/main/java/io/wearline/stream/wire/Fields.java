package io.wearline.stream.wire;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearline.api.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Predicate;

/** The fields of one JSON message. A field that is null counts as absent. */
record Fields(JsonNode node) {
    static final int VERSION = 1;

    private static final int BRIEF = 60;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    static Fields parse(byte[] bytes) {
        JsonNode node;
        try {
            node = JSON.readTree(bytes);
        } catch (IOException bad) {
            String cause = bad instanceof JsonProcessingException json ? json.getOriginalMessage() : bad.getMessage();
            throw new InputException("the value is not JSON (" + cause + "). Send one object in UTF-8.", bad);
        }
        JsonNode version = node.path("version");
        if (!version.isInt() || version.intValue() != VERSION) {
            throw new InputException(
                    version.isInt() && version.intValue() > VERSION
                            ? "the message has the newer version " + version + ". Upgrade Wearline."
                            : "the value is not an object with \"version\": 1. Add that field.");
        }
        return new Fields(node);
    }

    static ObjectNode message() {
        return JSON.createObjectNode().put("version", VERSION);
    }

    static byte[] bytes(ObjectNode message) {
        try {
            return JSON.writeValueAsBytes(message);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    static String brief(String text) {
        return text.length() > BRIEF ? text.substring(0, BRIEF) + "..." : text;
    }

    static boolean isNumber(JsonNode value) {
        return value.isNumber() && Double.isFinite(value.doubleValue());
    }

    static InputException wrong(String name, JsonNode value, String wanted) {
        return new InputException("'%s' is %s. Give %s."
                .formatted(brief(name), value.isMissingNode() ? "missing" : brief(value.toString()), wanted));
    }

    Optional<JsonNode> optional(String name, Predicate<JsonNode> fits, String wanted) {
        return node.hasNonNull(name) ? Optional.of(required(name, fits, wanted)) : Optional.empty();
    }

    JsonNode required(String name, Predicate<JsonNode> fits, String wanted) {
        JsonNode value = node.path(name);
        if (!fits.test(value)) {
            throw wrong(name, value, wanted);
        }
        return value;
    }

    Optional<Double> amount(String name) {
        return optional(name, value -> isNumber(value) && value.doubleValue() >= 0, "a number, 0 or more")
                .map(JsonNode::doubleValue);
    }

    Optional<String> text(String name) {
        return optional(name, JsonNode::isTextual, "a string").map(JsonNode::textValue);
    }
}
