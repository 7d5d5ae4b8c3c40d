package io.wearline.publish.opcua;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearline.peers.NodePeer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One connection of the node-opcua HMI. Arguments are given as names and values in turn. */
record Hmi(NodePeer node, String name) implements AutoCloseable {
    JsonNode call(String operation, Object... arguments) {
        Map<String, Object> named = new HashMap<>(Map.of("as", name));
        for (int i = 0; i < arguments.length; i += 2) {
            Object value = arguments[i + 1];
            named.put((String) arguments[i], value instanceof Instant time ? time.toString() : value);
        }
        return node.call(operation, named);
    }

    JsonNode read(String id) {
        return call("read", "nodes", List.of(id)).get(0);
    }

    JsonNode value(String id) {
        return read(id).get("value");
    }

    /** The value and status of a node, as in "1 Good". */
    String shown(String id) {
        return shown(read(id));
    }

    static String shown(JsonNode sample) {
        return sample.get("value").asText() + " " + sample.get("status").asText();
    }

    List<String> children(String id, String reference) {
        return call("browse", "node", id, "reference", reference).findValuesAsText("name");
    }

    /** Waits until a subscription has had at least so many notifications, and returns them all. */
    List<JsonNode> received(String subscription, int count) {
        return list(await().atMost(Rig.PATIENCE)
                .pollInSameThread()
                .until(() -> call("received", "name", subscription), all -> all.size() >= count));
    }

    /** Calls one of an asset's methods. */
    JsonNode operate(String asset, String method, Object... arguments) {
        return call("call", "object", "Assets/" + asset, "method", "Assets/" + asset + "/" + method, "args", arguments);
    }

    /** Acts on the alarm of an event, and returns the status. */
    String answer(String action, JsonNode event, String comment) {
        return call(
                        "alarm",
                        "action",
                        action,
                        "condition",
                        event.get("ConditionId"),
                        "eventId",
                        event.get("EventId"),
                        "comment",
                        comment)
                .asText();
    }

    static List<JsonNode> list(JsonNode array) {
        List<JsonNode> elements = new ArrayList<>();
        array.forEach(elements::add);
        return elements;
    }

    @Override
    public void close() {
        call("close");
    }
}
