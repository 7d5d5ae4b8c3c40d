package io.wearline.stream.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearline.api.Stage;
import io.wearline.api.Status;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The answer to one observation. See docs/kafka.md for the fields.
 *
 * @param digest the SHA-256 of the model file that answered; empty if none did
 * @param numbers absent where there is no answer, and infinite beyond the horizon
 */
public record AssessmentMessage(
        String asset,
        long life,
        Stamp time,
        String model,
        String digest,
        Status status,
        String message,
        Optional<Stage> stage,
        Optional<Stamp> onset,
        Map<Quantity, Double> numbers,
        Map<String, Double> details) {
    private static final String INFINITE = "inf";

    /** Ignores fields that it does not know, which a later release may add. */
    public static AssessmentMessage parse(byte[] bytes) {
        Fields fields = Fields.parse(bytes);
        JsonNode node = fields.node();
        Map<Quantity, Double> numbers = new java.util.EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.values()) {
            fields.optional(
                            quantity.field(),
                            value -> value.isNumber() || INFINITE.equals(value.textValue()),
                            "a number")
                    .ifPresent(value ->
                            numbers.put(quantity, value.isNumber() ? value.doubleValue() : Double.POSITIVE_INFINITY));
        }
        Map<String, Double> details = new LinkedHashMap<>();
        node.path("details")
                .properties()
                .forEach(entry -> details.put(entry.getKey(), entry.getValue().asDouble()));
        return new AssessmentMessage(
                fields.text("asset").orElse(""),
                node.path("life").asLong(),
                Stamp.read("time", node.path("time")),
                fields.text("model").orElse(""),
                fields.text("model_sha256").orElse(""),
                word(Status.values(), Status::label, "status", node),
                fields.text("message").orElse(""),
                fields.text("stage").map(given -> word(Stage.values(), Stage::label, "stage", node)),
                fields.optional("onset", any -> true, "a time").map(onset -> Stamp.read("onset", onset)),
                numbers,
                details);
    }

    public byte[] toBytes() {
        ObjectNode json = Fields.message().put("asset", asset).put("life", life);
        time.write("time", json);
        json.put("status", status.label());
        stage.ifPresent(known -> json.put("stage", known.label()));
        onset.ifPresent(known -> known.write("onset", json));
        numbers.forEach((quantity, value) -> {
            if (value.isInfinite()) {
                json.put(quantity.field(), INFINITE);
            } else {
                json.put(quantity.field(), value);
            }
        });
        if (!details.isEmpty()) {
            details.forEach(json.putObject("details")::put);
        }
        json.put("model", model);
        if (!digest.isEmpty()) {
            json.put("model_sha256", digest);
        }
        if (!message.isEmpty()) {
            json.put("message", message);
        }
        return Fields.bytes(json);
    }

    private static <T> T word(T[] choices, Function<T, String> label, String name, JsonNode node) {
        return Arrays.stream(choices)
                .filter(choice -> label.apply(choice).equals(node.path(name).textValue()))
                .findFirst()
                .orElseThrow(() -> Fields.wrong(name, node.path(name), "a word that this release knows"));
    }
}
