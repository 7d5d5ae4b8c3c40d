package io.wearline.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearline.peers.NodePeer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;

/** node-opcua as a control room's client. */
final class Hmi implements AutoCloseable {
    private static final int HIGH_LIMIT_BIT = 0x200;
    private final NodePeer peer;

    /** A tag's value at one row. */
    record Sample(Instant time, JsonNode value, long status) {
        static Sample of(JsonNode json) {
            return new Sample(
                    Instant.parse(json.path("sourceTime").asText(Instant.EPOCH.toString())),
                    json.path("value"),
                    json.path("code").asLong());
        }

        /** As {@code predict} means it: infinite beyond the horizon, and NaN if there is no answer. */
        double number() {
            if (!value.isNumber() || status >>> 31 != 0) {
                return Double.NaN;
            }
            return (status & HIGH_LIMIT_BIT) != 0 ? Double.POSITIVE_INFINITY : value.asDouble();
        }
    }

    Hmi(Path folder) {
        peer = NodePeer.start("hmi/main.mjs", folder.resolve("hmi-certificates").toString());
    }

    static String endpoint(int port) {
        return "opc.tcp://127.0.0.1:" + port + "/wearline";
    }

    /** Throws with the server's reason if it is refused. */
    void connect(Map<String, String> options) {
        peer.call("connect", options);
    }

    /** Connects without security, as soon as the server is there. */
    void awaitConnection(int port) {
        await().atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .ignoreException(IllegalStateException.class)
                .untilAsserted(() -> connect(Map.of("endpoint", endpoint(port))));
    }

    Sample read(String asset, String tag) {
        return Sample.of(peer.call("read", Map.of("nodes", List.of(node(asset, tag))))
                .get(0));
    }

    /** Waits until the asset's row of that time, or a later one, has been published. */
    void awaitRow(String asset, Instant time) {
        await().atMost(Program.PATIENCE).pollDelay(Duration.ZERO).untilAsserted(() -> {
            Sample age = read(asset, "Age");
            assertThat(age.number() >= 0 && !age.time().isBefore(time))
                    .as(() -> "%s should reach %s but has %s, %s".formatted(asset, time, age, read(asset, "Message")))
                    .isTrue();
        });
    }

    /** All of a tag's raw history. */
    List<Sample> history(String asset, String tag) {
        List<Sample> samples = new ArrayList<>();
        String more = "";
        do {
            JsonNode page = peer.call(
                    "history",
                    Map.of(
                            "node",
                            node(asset, tag),
                            "start",
                            "1971-01-01T00:00:00Z",
                            "end",
                            "2200-01-01T00:00:00Z",
                            "continuationPoint",
                            more));
            assertThat(page.get("status").asText()).startsWith("Good");
            page.get("values").forEach(value -> samples.add(Sample.of(value)));
            more = page.get("continuationPoint").asText();
        } while (!more.isEmpty());
        return samples;
    }

    void watch(String asset, String tag) {
        peer.call("watch", Map.of("name", node(asset, tag), "nodes", List.of(node(asset, tag))));
    }

    /** What the subscription of {@link #watch} has delivered. */
    List<Sample> received(String asset, String tag) {
        return StreamSupport.stream(
                        peer.call("received", Map.of("name", node(asset, tag))).spliterator(), false)
                .map(Sample::of)
                .toList();
    }

    /** Asks for a swap, again while the model is not installed, and waits until the model has published. */
    void swap(String asset, String model) {
        Map<String, Object> call = Map.of(
                "object", "Assets/" + asset, "method", node(asset, "Swap"), "args", List.of(Map.of("String", model)));
        await().atMost(Program.PATIENCE).pollDelay(Duration.ZERO).untilAsserted(() -> {
            JsonNode reply = peer.call("call", call);
            assertThat(reply.get("status").asText()).as(reply.toString()).isEqualTo("Good");
        });
        awaitModel(asset, model);
    }

    void awaitModel(String asset, String model) {
        await().atMost(Program.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(30))
                .untilAsserted(
                        () -> assertThat(read(asset, "Model").value().asText()).isEqualTo(model));
    }

    private static String node(String asset, String tag) {
        return "Assets/" + asset + "/" + tag;
    }

    @Override
    public void close() {
        peer.close();
    }
}
