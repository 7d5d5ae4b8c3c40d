package io.wearline.containers;

import static org.awaitility.Awaitility.await;

import io.wearline.plant.PlantServer;
import io.wearline.plant.PlantTag;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Plays a {@link Bearing} on a plant's server that keeps its history. */
final class Feed implements AutoCloseable {
    static final String CONNECTION = "milo";

    final Bearing bearing;
    private final PlantTag tag;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private int rows;

    /** Writes the first rows at once. */
    Feed(PlantServer plant, String name, int firstRows) {
        bearing = new Bearing(name);
        tag = plant.addScalar(name, "rms", 200_000);
        write(firstRows);
    }

    static void connect(Host host, PlantServer plant) throws IOException {
        host.configure(
                "connection-" + CONNECTION,
                "name = %s\nendpoint = %s\nsecurity = none\npublishing = 50ms\n"
                        .formatted(CONNECTION, plant.endpoint()));
    }

    void addTo(Host host, String model) throws IOException {
        host.configure("asset-" + fileName(), configuration(model));
    }

    String configuration(String model) {
        return bearing.configuration(CONNECTION, tag.address(), model);
    }

    /** In ASCII, which a test can write in any locale. */
    String fileName() {
        return bearing.name().replaceAll("\\W", "_");
    }

    synchronized void write(int more) {
        for (int end = rows + more; rows < end; rows++) {
            tag.write(bearing.time(rows), bearing.value(rows));
        }
    }

    /** Writes a row at every tick, until {@link #close}. */
    void play(Duration tick) {
        var unused = clock.scheduleWithFixedDelay(() -> write(1), 0, tick.toMillis(), TimeUnit.MILLISECONDS);
    }

    synchronized int rows() {
        return rows;
    }

    /** Waits until every row written so far is published. */
    void awaitPublished(Hmi hmi) {
        hmi.awaitRow(bearing.name(), bearing.time(rows() - 1));
    }

    @Override
    public void close() {
        clock.shutdown();
        await().atMost(Program.PATIENCE).until(clock::isTerminated);
    }
}
