package io.wearline.publish.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer, whole, before it is sent. */
record Reply(int status, Map<String, String> headers, byte[] body) {
    static final int OK = 200;
    static final int CREATED = 201;
    static final int NO_CONTENT = 204;
    static final int NOT_MODIFIED = 304;

    static Reply of(String type, byte[] body) {
        return new Reply(OK, Map.of("Content-Type", type), body);
    }

    static Reply json(JsonNode tree) {
        return of("application/json", Json.bytes(tree));
    }

    static Reply done() {
        return new Reply(NO_CONTENT, Map.of(), new byte[0]);
    }

    /** A problem document (RFC 9457). */
    static Reply problem(int status, @Nullable String detail) {
        return of(
                        "application/problem+json",
                        Json.bytes(Json.object().put("status", status).put("detail", detail)))
                .withStatus(status);
    }

    Reply withStatus(int other) {
        return new Reply(other, headers, body);
    }

    Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, more, body);
    }
}
