package io.wearline.benchmarks.load;

import io.wearline.plant.PlantServer;
import io.wearline.plant.PlantTag;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** The plant's OPC UA server. It keeps no history, so a value that Wearline misses cannot be fetched later. */
final class Field implements AutoCloseable {
    private final PlantServer server = PlantServer.start(0);
    private final List<PlantTag> tags;

    Field(int assets) {
        tags = IntStream.range(0, assets * Script.SIGNALS.size())
                .mapToObj(tag -> server.addScalar(Script.assetOf(tag), Script.signalOf(tag), 0))
                .toList();
        Instant now = Instant.now();
        tags.forEach(tag -> tag.write(now, Double.NaN));
    }

    String endpoint() {
        return server.endpoint();
    }

    /** Changes every tag at once, which is the hardest case for latency. */
    void scan(Script script, int scan) {
        Instant time = script.time(scan);
        for (int tag = 0; tag < tags.size(); tag++) {
            tags.get(tag).write(time, script.value(tag, scan));
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
