package io.wearline.stream.wire;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A record that was refused, with the cause and its place in the observations' topic. */
public record DeadLetter(String cause, int partition, long offset, byte[] value) {
    /** The value goes as text if it is UTF-8, else as Base64. Only one that is too long for an observation is cut. */
    public byte[] toBytes() {
        ObjectNode message =
                Fields.message().put("cause", cause).put("partition", partition).put("offset", offset);
        byte[] kept = Arrays.copyOf(value, Math.min(value.length, ObservationMessage.MAX_BYTES));
        String text = new String(kept, StandardCharsets.UTF_8);
        return Fields.bytes(
                Arrays.equals(text.getBytes(StandardCharsets.UTF_8), kept)
                        ? message.put("value", text)
                        : message.put("value_base64", kept));
    }
}
