package io.wearline.publish.kafka;

import io.wearline.api.runtime.Cluster;
import io.wearline.stream.wire.BridgeSettings;
import io.wearline.stream.wire.ClientSettings;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries a plant's rows to {@code wearline stream} and its assessments back. It keeps trying while Kafka is away. */
public final class KafkaBridge implements Cluster, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaBridge.class);
    private static final long RETRY_MILLIS = 5000;
    private static final long STOP_MILLIS = 5000;

    private final BridgeSettings settings;
    private final Outbox outbox;
    private final Inbox inbox;
    private final List<Thread> threads;
    private volatile boolean closed;

    /** Starts its threads, and returns at once. */
    public KafkaBridge(BridgeSettings settings) {
        this.settings = settings;
        CountDownLatch listening = new CountDownLatch(1);
        outbox = new Outbox(settings, listening);
        inbox = new Inbox(settings, listening);
        threads = List.of(thread("send", outbox), thread("receive", inbox));
        threads.forEach(Thread::start);
    }

    @Override
    public String destination() {
        return settings.topics().prefix() + "/" + settings.plant();
    }

    @Override
    public CompletableFuture<?> send(List<Question> questions) {
        return outbox.add(questions);
    }

    @Override
    public List<Answer> answers(String asset) {
        return inbox.take(asset);
    }

    @Override
    public void close() {
        closed = true;
        threads.forEach(Thread::interrupt);
        outbox.close();
        try {
            for (Thread thread : threads) {
                thread.join(STOP_MILLIS);
            }
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
    }

    private Thread thread(String purpose, Runnable work) {
        Thread thread = new Thread(() -> persist(purpose, work), "wearline-kafka-" + purpose);
        thread.setDaemon(true);
        // Kafka looks classes up through this loader.
        thread.setContextClassLoader(KafkaBridge.class.getClassLoader());
        return thread;
    }

    private void persist(String purpose, Runnable work) {
        String logged = "";
        while (!closed) {
            try {
                work.run();
            } catch (RuntimeException | LinkageError failed) {
                String cause = ClientSettings.cause(failed);
                if (!closed && !cause.equals(logged)) {
                    LOG.warn(
                            "Cannot {} at {}, and will keep trying: {}",
                            purpose,
                            settings.client().get(ClientSettings.BOOTSTRAP),
                            cause);
                }
                logged = cause;
            }
            try {
                Thread.sleep(closed ? 0 : RETRY_MILLIS);
            } catch (InterruptedException stopped) {
                return;
            }
        }
    }
}
