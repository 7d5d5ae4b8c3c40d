package io.wearline.publish.opcua;

import io.wearline.api.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a server running with the latest good settings. It works on a thread of its own, since a start takes seconds,
 * and tries again while the port is taken.
 */
final class ServerKeeper implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ServerKeeper.class);

    private static final Duration LONGEST_STOP = Duration.ofMinutes(1);

    private final Path home;
    private final Board board;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(UaServer.threads("keeper"));
    // These belong to the thread.
    private @Nullable ServerSettings wanted;
    private @Nullable UaServer running;

    private volatile String lastComplaint = "";

    ServerKeeper(Path home, Board board, Duration retry) {
        this.home = home;
        this.board = board;
        var unused =
                thread.scheduleWithFixedDelay(this::start, retry.toMillis(), retry.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** A bad configuration is logged and changes nothing. Clients are disconnected only if a setting differs. */
    void configure(Map<String, ?> configuration) {
        ServerSettings settings;
        try {
            settings = ServerSettings.parse(configuration);
        } catch (InputException e) {
            LOG.error("{} The OPC UA server stays as it was.", e.getMessage());
            return;
        }
        thread.execute(() -> {
            if (!settings.equals(wanted)) {
                stop();
                wanted = settings;
                start();
            }
        });
    }

    /** Why the server is not running; empty if no start has failed since one last worked. */
    String complaint() {
        return lastComplaint;
    }

    private void start() {
        if (wanted == null || running != null) {
            return;
        }
        try {
            running = UaServer.start(wanted, home, board);
            lastComplaint = "";
            LOG.info("The OPC UA server is at {}, with security {}", wanted.endpoint(), wanted.policies());
        } catch (IOException | InputException e) {
            complain(String.valueOf(e.getMessage()), null);
        } catch (RuntimeException | LinkageError e) {
            complain(e.toString(), e);
        }
    }

    private void complain(String complaint, @Nullable Throwable defect) {
        if (!complaint.equals(lastComplaint)) {
            LOG.error("The OPC UA server is not running, and will be tried again: {}", complaint, defect);
        }
        lastComplaint = complaint;
    }

    private void stop() {
        UaServer server = running;
        running = null;
        wanted = null;
        if (server != null) {
            server.close();
        }
    }

    /** Returns once the port is free. */
    @Override
    public void close() {
        thread.execute(this::stop);
        thread.shutdown();
        try {
            if (!thread.awaitTermination(LONGEST_STOP.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.warn("The OPC UA server is still stopping");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
