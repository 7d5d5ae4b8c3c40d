package io.wearline.ingest.opcua;

import io.wearline.api.runtime.Reading;
import io.wearline.api.runtime.Source;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One listener's tags. It merges their backlogs by time, and says how far they are complete. It outlives sessions, and
 * a full listener holds up no one else.
 */
final class Feed implements Source.Subscription {
    private static final Logger LOG = LoggerFactory.getLogger(Feed.class);

    /** With the data's own time, how long the other tags of a row are waited for. */
    private static final Duration ROW_PATIENCE = Duration.ofSeconds(2);

    /** What a feed needs of the current session. */
    record Link(ConnectionSettings settings, Optional<Instant> serverStart, Backfill backfill) {}

    /** Values this close together have none missing between them. */
    final Duration longestStep;

    private final List<TagStream> tags;
    private final Source.Listener listener;

    private final boolean dataTime;
    private volatile boolean closed;

    private @Nullable Link link;
    private @Nullable String outage;
    private @Nullable String toldOutage;
    private @Nullable Reading refused;
    private int refusedTag;

    /** The plant has sent every change up to here. */
    private Instant mark = Instant.EPOCH;

    private Instant completed;
    private Instant delivered;
    private Instant gapsUpTo = Instant.EPOCH;
    private Instant newest = Instant.EPOCH;
    private Instant nextMark = Instant.EPOCH;
    private Instant nextMarkDue = Instant.MIN;

    Feed(List<TagSpec> specs, Duration period, Optional<Instant> since, Source.Listener listener) {
        Optional<Instant> start = since.map(time -> later(Instant.EPOCH, time));
        this.tags = IntStream.range(0, specs.size())
                .mapToObj(i -> new TagStream(this, i, specs.get(i), start))
                .toList();
        this.listener = listener;
        this.longestStep = period.plus(period.dividedBy(2));
        this.dataTime = specs.stream().anyMatch(TagSpec::everySample);
        this.completed = start.orElse(Instant.EPOCH);
        this.delivered = completed;
    }

    static Instant later(Instant time, @Nullable Instant other) {
        return other != null && other.isAfter(time) ? other : time;
    }

    List<TagStream> tags() {
        return tags;
    }

    /** Takes no lock, so that it is safe to call while holding one that the listener needs. */
    @Override
    public void close() {
        closed = true;
    }

    boolean isClosed() {
        return closed;
    }

    synchronized void attach(Link session) {
        link = session;
    }

    synchronized void detach() {
        link = null;
        tags.forEach(TagStream::sessionEnded);
    }

    synchronized void lost(String cause) {
        if (!cause.equals(outage)) {
            outage = cause;
            drain(false);
        }
    }

    synchronized void receive(TagStream tag, DataValue value, boolean overflowed, Instant plantTime, Instant received) {
        tag.receive(value, overflowed, plantTime, received);
        if (dataTime) {
            newest = later(newest, TagSpec.instant(value.sourceTime()).orElse(null));
        }
    }

    synchronized void monitored(TagStream tag, Duration sampling) {
        tag.monitored(sampling);
    }

    synchronized void fail(TagStream tag, String cause) {
        tag.fail(cause);
    }

    /** The plant has sent all that it had queued when its clock showed this time. */
    synchronized void advance(Instant plantTime) {
        if (link == null) {
            return;
        }
        ConnectionSettings settings = link.settings();
        Duration lag = Duration.ZERO;
        for (TagStream tag : tags) {
            lag = tag.sampling().compareTo(lag) > 0 ? tag.sampling() : lag;
        }
        lag = lag.plus(settings.lateness());
        outage = null;
        if (dataTime) {
            // The plant's clock says nothing of a replay's: a time is complete a while after some tag has reached it.
            if (!plantTime.isBefore(nextMarkDue)) {
                mark = nextMark;
                nextMark = newest;
                nextMarkDue = plantTime.plus(lag).plus(ROW_PATIENCE);
            }
        } else {
            mark = plantTime.minus(lag);
            if (plantTime.plus(settings.timeout()).isBefore(completed)) {
                outage = "the plant's clock has gone back, to before " + completed
                        + ". Set it right; rows resume after that time.";
            }
        }
        for (TagStream tag : tags) {
            tag.advance(mark, settings.timeout());
        }
        drain(true);
    }

    /** Offers again what a full listener refused. */
    synchronized void retry() {
        if (refused != null) {
            drain(false);
        }
    }

    private void drain(boolean heartbeat) {
        try {
            boolean blocked = !deliver();
            if (closed) {
                return;
            }
            Instant clear =
                    refused == null ? mark : earlier(mark, refused.sourceTime().minus(Backlog.TICK));
            for (TagStream tag : tags) {
                clear = earlier(clear, tag.clearUpTo());
            }
            boolean toldLost = outage != null && toldOutage != null;
            if (!toldLost && (clear.isAfter(completed) || (heartbeat && !blocked && outage == null))) {
                completed = later(completed, clear);
                toldOutage = null;
                listener.completeUpTo(completed);
            }
            if (outage != null && refused == null && !outage.equals(toldOutage)) {
                toldOutage = outage;
                listener.lost(outage);
            }
        } catch (RuntimeException e) {
            LOG.error(
                    "A listener to {} failed",
                    tags.stream().map(tag -> tag.spec.address().text()).toList(),
                    e);
        }
    }

    /** Hands over entries, earliest first. True if none is left or owed. */
    private boolean deliver() {
        while (!closed && (refused == null || offer(refusedTag, refused))) {
            TagStream first = null;
            Instant firstTime = Instant.MAX;
            boolean blocked = false;
            for (TagStream tag : tags) {
                Entry next = tag.backlog.peek();
                if (tag.isBlocked()) {
                    blocked = true;
                    askForHistory(tag);
                } else if (next instanceof Entry.Problem && !next.time().isAfter(completed)) {
                    tell(tag.index, tag.backlog.take());
                    return deliver();
                } else if (next != null && next.time().isBefore(firstTime)) {
                    first = tag;
                    firstTime = next.time();
                }
            }
            if (blocked || first == null) {
                return !blocked;
            }
            noteRestartBefore(firstTime);
            tell(first.index, first.backlog.take());
            if (refused != null) {
                break;
            }
        }
        return false;
    }

    private void tell(int tag, Entry entry) {
        if (entry instanceof Entry.Value value) {
            delivered = later(delivered, value.time());
            offer(tag, value.reading());
        } else if (entry instanceof Entry.Problem problem) {
            listener.tagProblem(tag, problem.cause());
        } else if (entry instanceof Entry.Gap gap) {
            gap(gap.time(), gap.end(), gap.cause());
        }
    }

    private boolean offer(int tag, Reading reading) {
        // Cleared first, so that a reading on which the listener throws is not offered for ever.
        refused = null;
        if (!listener.reading(tag, reading)) {
            refused = reading;
            refusedTag = tag;
        }
        return refused == null;
    }

    /** A server records no history while it is down. That silence must not pass for values that stayed the same. */
    private void noteRestartBefore(Instant next) {
        Instant start = link == null ? null : link.serverStart().orElse(null);
        Instant reached = later(completed, delivered);
        if (start != null
                && reached.isAfter(Instant.EPOCH)
                && reached.isBefore(start)
                && !next.isBefore(start)
                && reached.plus(longestStep).isBefore(next)) {
            gap(reached, next, "the plant's server was down");
        }
    }

    /** Several tags usually miss the same span; it is told once. */
    private void gap(Instant from, Instant to, String cause) {
        if (to.isAfter(gapsUpTo)) {
            Instant start = later(from, gapsUpTo);
            gapsUpTo = to;
            listener.gap(start, to, cause);
        }
    }

    private void askForHistory(TagStream tag) {
        Backlog.Hole hole = tag.backlog.hole();
        Link asked = link;
        if (hole != null && asked != null && !tag.backfilling) {
            tag.backfilling = true;
            Instant end = tag.backlog.holeEnd();
            asked.backfill().request(tag.spec, hole.after(), end, page -> fill(asked, tag, hole, end, page));
        }
    }

    private synchronized void fill(Link asked, TagStream tag, Backlog.Hole hole, Instant end, HistoryPage page) {
        if (asked.equals(link)) {
            Instant received = Instant.now();
            tag.backfilling = false;
            tag.mayHaveHistory = page.refusal().isEmpty();
            tag.backlog.fill(hole, end, page, longestStep, value -> tag.recalled(value, received));
            drain(false);
        }
    }

    private static Instant earlier(Instant time, Instant other) {
        return other.isBefore(time) ? other : time;
    }
}
