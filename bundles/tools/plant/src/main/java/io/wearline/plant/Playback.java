package io.wearline.plant;

import io.wearline.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Machines played on a plant server of their own, each one row a step. The plant keeps their history, so a runtime that
 * connects late still gets every row, and it serves on after the last row until closed.
 */
public final class Playback implements AutoCloseable {
    /** The name of the connection in the files that {@link #writeConfiguration} writes. */
    public static final String CONNECTION = "plant";

    private final PlantServer server;
    private final List<MachineTags> machines;
    private final CompletableFuture<Long> ended = new CompletableFuture<>();
    private volatile boolean closed;

    private Playback(PlantServer server, List<Machine> machines) {
        this.server = server;
        this.machines = machines.stream()
                .map(machine -> new MachineTags(server, machine))
                .toList();
    }

    /** Listens on the port, or on a free one if it is 0, and holds the first row until {@link #play}. */
    public static Playback open(List<Machine> machines, int port) {
        Playback playback = new Playback(PlantServer.start(port), machines);
        playback.step();
        return playback;
    }

    /** Plays the other rows in the background. Call it once. The result is the number of steps, when they have ended. */
    public CompletableFuture<Long> play(double rowsPerSecond) {
        if (!(rowsPerSecond > 0)) {
            throw new InputException("cannot play " + rowsPerSecond + " rows a second. Give a rate above 0.");
        }
        Thread player = new Thread(() -> run(rowsPerSecond), "wearline-plant");
        player.setDaemon(true);
        player.start();
        return ended;
    }

    public String endpoint() {
        return server.endpoint();
    }

    public List<Machine> machines() {
        return machines.stream().map(MachineTags::machine).toList();
    }

    /**
     * Writes the connection's file and one file for each asset, replacing any of the same name.
     *
     * @param keys further lines for every asset, such as its {@code model}
     */
    public List<Path> writeConfiguration(Path folder, Map<String, String> keys) throws IOException {
        Files.createDirectories(folder);
        List<Path> files = new ArrayList<>();
        files.add(ConfigFiles.connection(folder, CONNECTION, endpoint()));
        for (MachineTags machine : machines) {
            files.add(ConfigFiles.asset(folder, CONNECTION, machine, keys));
        }
        return files;
    }

    @Override
    public void close() {
        closed = true;
        server.close();
    }

    private void run(double rowsPerSecond) {
        long start = System.nanoTime();
        long steps = 1;
        try {
            while (!closed) {
                double early = steps * 1e9 / rowsPerSecond - (System.nanoTime() - start);
                if (early > 0) {
                    LockSupport.parkNanos((long) Math.min(early, 1e8));
                } else if (step()) {
                    steps++;
                } else {
                    break;
                }
            }
            ended.complete(steps);
        } catch (RuntimeException e) {
            ended.completeExceptionally(e);
        }
    }

    private boolean step() {
        boolean played = false;
        for (MachineTags machine : machines) {
            played |= machine.playNext();
        }
        return played;
    }
}
