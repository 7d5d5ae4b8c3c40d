package io.wearline.ingest.opcua;

import static java.util.Objects.requireNonNullElse;

import io.wearline.api.InputException;
import io.wearline.api.runtime.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One followed tag, across sessions: gives each value its time, and notes where some are missing. Guarded by its feed. */
final class TagStream {
    private static final Logger LOG = LoggerFactory.getLogger(TagStream.class);

    /** A device's clock may run this far ahead of its server's before its timestamps are set aside. */
    private static final Duration FUTURE = Duration.ofSeconds(2);

    private enum State {
        /** Its first value in this session is yet to come, and holds up the feed. */
        WAITING,
        LIVE,
        FAILED
    }

    final Feed feed;
    final int index;
    final TagSpec spec;
    final Backlog backlog;

    /** Whether history has been asked for in this session and is yet to come. */
    boolean backfilling;

    /** False once the plant has refused its history in this session. */
    boolean mayHaveHistory = true;

    private State state = State.WAITING;
    private Duration sampling;
    private @Nullable Instant waitingSince;
    private @Nullable Reading last;
    private @Nullable String trouble;
    private boolean warnedOfTime;

    /** Every change up to this time has been received. Null if no earlier value is owed. */
    private @Nullable Instant known;

    TagStream(Feed feed, int index, TagSpec spec, Optional<Instant> since) {
        this.feed = feed;
        this.index = index;
        this.spec = spec;
        this.backlog = new Backlog(spec);
        this.sampling = spec.sampling();
        this.known = since.orElse(null);
    }

    void receive(DataValue value, boolean overflowed, Instant plantTime, Instant received) {
        StatusCode status = value.statusCode();
        if (status.isBad() && hasNoPlaceInTime(value)) {
            fail(Statuses.ofTag(spec.address(), status));
            return;
        }
        Instant time = timeOf(value, plantTime);
        Reading reading;
        String problem = null;
        try {
            reading = spec.reading(value, time, received);
        } catch (InputException wrongKind) {
            reading = TagSpec.bad(StatusCodes.Bad_TypeMismatch, time, received);
            problem = wrongKind.getMessage();
        }
        String interruption =
                overflowed ? "the plant's queue overflowed" : state != State.LIVE ? "Wearline was not connected" : null;
        state = State.LIVE;
        if (last != null) {
            boolean repeat = Objects.equals(problem, trouble)
                    && reading.status() == last.status()
                    && Arrays.equals(reading.values(), last.values());
            boolean backwards = !time.isAfter(last.sourceTime());
            if (backwards && !repeat) {
                warnOfTime("is not after the one before");
            }
            if (backwards && (repeat || spec.everySample())) {
                return;
            }
            // Whatever its stamp, this is what the plant now holds, and it changed at some time in the interruption.
            if (interruption != null && !repeat && known != null && !spec.everySample() && !time.isAfter(known)) {
                reading = at(Feed.later(plantTime, known.plusMillis(1)), reading);
            } else if (backwards) {
                reading = at(Feed.later(last.sourceTime(), known).plusMillis(1), reading);
            }
        }
        enqueue(reading, interruption);
        if (problem != null) {
            backlog.add(new Entry.Problem(reading.sourceTime(), problem), null);
        }
        trouble = problem;
    }

    /** A value from the plant's history. */
    Reading recalled(DataValue value, Instant received) {
        try {
            return spec.reading(value, HistoryPage.timeOf(value), received);
        } catch (InputException wrongKind) {
            return TagSpec.bad(StatusCodes.Bad_TypeMismatch, HistoryPage.timeOf(value), received);
        }
    }

    /** A server that is starting may not know a tag for a while, so one that is owed history keeps its feed waiting. */
    void fail(String cause) {
        if (!cause.equals(trouble)) {
            trouble = cause;
            backlog.add(
                    new Entry.Problem(Feed.later(last == null ? Instant.EPOCH : last.sourceTime(), known), cause),
                    null);
        }
        if (state == State.LIVE || known == null) {
            giveUp();
        } else if (waitingSince == null) {
            waitingSince = Instant.now();
        }
    }

    void monitored(Duration revisedSampling) {
        sampling = revisedSampling;
        if (waitingSince == null) {
            waitingSince = Instant.now();
        }
    }

    /** The plant has sent all that it had sampled by {@code mark}. */
    void advance(Instant mark, Duration patience) {
        if (state == State.LIVE && !spec.everySample()) {
            known = Feed.later(mark, known);
        } else if (state == State.WAITING
                && waitingSince != null
                && waitingSince.plus(patience).plus(sampling).isBefore(Instant.now())) {
            fail(requireNonNullElse(
                    trouble, spec.address().text() + ": the server has sent no value. Check the tag and its device."));
            giveUp();
        }
    }

    void sessionEnded() {
        backfilling = false;
        mayHaveHistory = true;
        waitingSince = null;
        if (state == State.LIVE) {
            state = State.WAITING;
        }
    }

    Duration sampling() {
        return sampling;
    }

    /** Whether the next entry cannot be told yet. */
    boolean isBlocked() {
        return backlog.hole() != null || (state == State.WAITING && backlog.peek() == null);
    }

    /** The time up to which nothing more will come from this tag, so far as its backlog shows. */
    Instant clearUpTo() {
        Entry next = backlog.peek();
        Backlog.Hole hole = backlog.hole();
        if (next != null) {
            return next.time().minus(Backlog.TICK);
        } else if (hole != null) {
            return hole.after();
        }
        return state == State.WAITING ? requireNonNullElse(known, Instant.MIN) : Instant.MAX;
    }

    private void enqueue(Reading reading, @Nullable String interruption) {
        Instant time = reading.sourceTime();
        Backlog.Hole hole = null;
        // Source time is the last change: if that came before the interruption, nothing was missed.
        if (known != null && time.isAfter(known)) {
            // A server may merge quick writes into one without a sign, which only its history can show.
            boolean suspect = spec.everySample()
                    && mayHaveHistory
                    && known.plus(feed.longestStep).isBefore(time);
            hole = (interruption != null || suspect)
                    ? new Backlog.Hole(known, Optional.ofNullable(interruption))
                    : null;
        }
        backlog.add(new Entry.Value(reading), hole);
        last = reading;
        known = Feed.later(time, known);
    }

    private void giveUp() {
        state = State.FAILED;
        if (!spec.everySample()) {
            known = null;
        }
    }

    private boolean hasNoPlaceInTime(DataValue bad) {
        StatusCode status = bad.statusCode();
        return Statuses.isUnknownNode(status)
                || Statuses.isForbidden(status)
                || Statuses.isAny(status, StatusCodes.Bad_WaitingForInitialData)
                || (spec.everySample() && TagSpec.instant(bad.sourceTime()).isEmpty());
    }

    private Instant timeOf(DataValue value, Instant plantTime) {
        Instant time = TagSpec.timeOf(value).orElse(plantTime);
        Instant latest = plantTime.plus(FUTURE);
        if (spec.everySample() || !time.isAfter(latest)) {
            return time;
        }
        warnOfTime("is in the server's future");
        return TagSpec.instant(value.serverTime())
                .filter(server -> !server.isAfter(latest))
                .orElse(plantTime);
    }

    private void warnOfTime(String fault) {
        if (!warnedOfTime) {
            warnedOfTime = true;
            LOG.warn(
                    "{}: a timestamp {}. Check the device's clock. This is logged once.",
                    spec.address().text(),
                    fault);
        }
    }

    private static Reading at(Instant time, Reading reading) {
        return new Reading(time, reading.receivedTime(), reading.values(), reading.status());
    }
}
