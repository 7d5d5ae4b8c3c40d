package io.wearline.ingest.opcua;

import io.wearline.peers.NodePeer;
import io.wearline.peers.Ports;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** node-opcua as the plant: {@code it-tests/node/plant/server.js}. */
final class NodePlant implements AutoCloseable {
    final int port = Ports.free();
    private final Path folder;
    private NodePeer peer;

    NodePlant(Path folder) {
        this.folder = folder;
        launch();
    }

    private void launch() {
        peer = NodePeer.start("plant/server.js", folder.toString());
    }

    /** Ends the server with no word to its clients. */
    void cutPower() {
        peer.close();
        launch();
    }

    String endpoint() {
        return Connections.loopback(port);
    }

    /** Stops the server if it runs, and starts a new one on the same port. */
    void restart(Map<String, ?> options) {
        Map<String, Object> all = new HashMap<>(options);
        all.put("port", port);
        peer.call("stop", Map.of());
        peer.call("start", all);
    }

    void add(String name, Object value) {
        peer.call("add", Map.of("name", name, "value", value));
    }

    void write(String name, Object value) {
        peer.call("write", Map.of("name", name, "value", value));
    }

    void call(String operation, Map<String, ?> arguments) {
        peer.call(operation, arguments);
    }

    int count(String what) {
        return peer.call("counts", Map.of()).get(what).asInt();
    }

    @Override
    public void close() {
        peer.close();
    }
}
