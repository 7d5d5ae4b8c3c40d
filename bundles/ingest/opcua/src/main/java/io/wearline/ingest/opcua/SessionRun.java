package io.wearline.ingest.opcua;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadFactory;
import java.util.function.BooleanSupplier;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the feeds from one session, until that fails or is no longer wanted. */
final class SessionRun {
    private static final Logger LOG = LoggerFactory.getLogger(SessionRun.class);
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration RETRY_TAGS = Duration.ofSeconds(3);
    private static final Duration NOTABLE_SKEW = Duration.ofSeconds(5);

    private final PlantSession session;
    private final ConnectionSettings settings;
    private final Set<Feed> wanted;
    private final ThreadFactory threads;
    private final Set<Feed> attached = ConcurrentHashMap.newKeySet();

    SessionRun(PlantSession session, ConnectionSettings settings, Set<Feed> wanted, ThreadFactory threads) {
        this.session = session;
        this.settings = settings;
        this.wanted = wanted;
        this.threads = threads;
    }

    /** Returns when the thread is interrupted or {@code current} turns false, and throws if the session fails. */
    void serve(BooleanSupplier current) throws UaException, IOException {
        Duration skew = session.clockSkew();
        if (skew.abs().compareTo(NOTABLE_SKEW) > 0) {
            LOG.warn(
                    "{}: the plant's clock differs from ours by {} s. Rows follow the plant's; synchronise the two.",
                    settings.name(),
                    skew.toSeconds());
        }
        Optional<Instant> serverStart = session.time(NodeIds.Server_ServerStatus_StartTime);
        MonitoredItems items = new MonitoredItems(session, settings);
        PublishLoop publishing = new PublishLoop(session, settings, items.subscriptions(), attached);
        Thread publisher = threads.newThread(publishing);
        publisher.start();
        try (Backfill backfill = new Backfill(session, threads)) {
            Feed.Link link = new Feed.Link(settings, serverStart, backfill);
            long retried = System.nanoTime();
            while (current.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
                if (publishing.failure().isPresent()) {
                    throw new IOException(publishing.failure().get());
                }
                reconcile(items, link);
                if (System.nanoTime() - retried > RETRY_TAGS.toNanos()) {
                    items.retry();
                    retried = System.nanoTime();
                }
                Pause.of(POLL);
            }
        } finally {
            // Nothing of this session may reach a feed once it is detached.
            publisher.interrupt();
            while (publishing.failure().isEmpty()) {
                Pause.of(Duration.ofMillis(1));
            }
            attached.forEach(Feed::detach);
        }
    }

    private void reconcile(MonitoredItems items, Feed.Link link) throws UaException {
        List<Feed> closed = attached.stream().filter(Feed::isClosed).toList();
        closed.forEach(attached::remove);
        items.remove(tagsOf(closed));

        List<Feed> added = wanted.stream()
                .filter(feed -> !feed.isClosed() && !attached.contains(feed))
                .toList();
        if (!added.isEmpty()) {
            added.forEach(feed -> feed.attach(link));
            attached.addAll(added);
            session.refreshNamespaces();
            items.add(tagsOf(added));
        }
    }

    private static List<TagStream> tagsOf(List<Feed> feeds) {
        return feeds.stream().flatMap(feed -> feed.tags().stream()).toList();
    }
}
