package io.wearline.ingest.opcua;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.SubscriptionAcknowledgement;
import org.jspecify.annotations.Nullable;

/**
 * Asks the plant for its changes, one request at a time, until the session is beyond repair. Milo's own loop hides the
 * publish time and whether more messages follow, and without those no one can say up to when the values are complete.
 */
final class PublishLoop implements Runnable {
    private static final Duration RETRY = Duration.ofMillis(250);

    private final PlantSession session;
    private final ConnectionSettings settings;
    private final List<PlantSubscription> subscriptions;
    private final Collection<Feed> feeds;
    private final List<SubscriptionAcknowledgement> acknowledgements = new ArrayList<>();
    private Instant sentUpTo = Instant.MIN;
    private volatile @Nullable String failure;

    /** Both collections are live views, safe to read from this thread. */
    PublishLoop(
            PlantSession session,
            ConnectionSettings settings,
            List<PlantSubscription> subscriptions,
            Collection<Feed> feeds) {
        this.session = session;
        this.settings = settings;
        this.subscriptions = subscriptions;
        this.feeds = feeds;
    }

    /** Why the loop has ended, if it has. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    static String lost(ConnectionSettings settings, String cause) {
        return "lost the plant at " + settings.endpoint() + " (" + cause
                + "). Wearline keeps trying; check the server and the network.";
    }

    @Override
    public void run() {
        String cause = "an internal error";
        try {
            while (!Thread.currentThread().isInterrupted()) {
                publishOnce();
            }
        } catch (UaException | RuntimeException e) {
            cause = Statuses.describe(e);
        } finally {
            failure = cause;
        }
    }

    private void publishOnce() throws UaException {
        Duration patience = settings.timeout().plus(subscriptions.get(0).keepAlive);
        for (PlantSubscription subscription : subscriptions) {
            if (subscription.silence().compareTo(settings.timeout().plus(subscription.keepAlive)) > 0) {
                throw new UaException(StatusCodes.Bad_Timeout);
            }
        }
        PublishResponse response;
        try {
            var acknowledged = acknowledgements.toArray(SubscriptionAcknowledgement[]::new);
            response =
                    session.call(PublishResponse.class, patience, header -> new PublishRequest(header, acknowledged));
            acknowledgements.clear();
        } catch (UaException e) {
            if (Statuses.isAny(
                    e.getStatusCode(),
                    StatusCodes.Bad_SessionIdInvalid,
                    StatusCodes.Bad_SessionClosed,
                    StatusCodes.Bad_NoSubscription,
                    StatusCodes.Bad_Shutdown)) {
                throw e;
            }
            // The session may outlive a broken link, and its queues then lose nothing.
            String cause = lost(settings, "the link is broken");
            feeds.forEach(feed -> feed.lost(cause));
            Pause.of(RETRY);
            return;
        }
        for (PlantSubscription subscription : subscriptions) {
            if (subscription.id.equals(response.getSubscriptionId())) {
                subscription.accept(response, acknowledgements);
            }
        }
        Instant all = subscriptions.stream()
                .map(PlantSubscription::sentUpTo)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        if (!all.equals(sentUpTo) && !all.equals(Instant.MIN)) {
            sentUpTo = all;
            feeds.forEach(feed -> feed.advance(all));
        }
    }
}
