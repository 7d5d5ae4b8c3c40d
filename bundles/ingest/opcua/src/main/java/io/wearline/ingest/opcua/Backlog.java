package io.wearline.ingest.opcua;

import static java.util.Objects.requireNonNullElse;

import io.wearline.api.runtime.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.jspecify.annotations.Nullable;

/**
 * One tag's entries on their way to the listener, in time order and bounded in size. Where values are missing, the
 * entry after them carries a {@link Hole}, and waits until the plant's history has filled it or it has become a gap.
 */
final class Backlog {
    /** The least step between times that the runtime tells apart. */
    static final Duration TICK = Duration.ofNanos(1000);

    /** Changes after this time are missing, for the cause given. With no cause they only may be, and leave no gap. */
    record Hole(Instant after, Optional<String> cause) {}

    private record Queued(Entry entry, @Nullable Hole hole) {}

    /** An entry costs about as much memory as this many numbers. */
    private static final int ENTRY_WEIGHT = 16;

    private final int capacity;
    private final Deque<Entry> recovered = new ArrayDeque<>(1);
    private final Deque<Queued> live = new ArrayDeque<>(4);
    private int weight;
    private Instant takenUpTo = Instant.MIN;

    Backlog(TagSpec spec) {
        capacity = spec.waveform() ? 1 << 20 : (spec.everySample() ? 4096 : 256) * ENTRY_WEIGHT;
    }

    /** When full it lets the oldest entry go, leaving a hole. */
    void add(Entry entry, @Nullable Hole hole) {
        live.add(new Queued(entry, hole));
        weight += weight(entry);
        while (weight > capacity && live.size() > 2) {
            Queued dropped = live.remove();
            weight -= weight(dropped.entry());
            Hole earlier = dropped.hole();
            setHole(
                    earlier != null && earlier.cause().isPresent()
                            ? earlier
                            : new Hole(
                                    earlier == null ? dropped.entry().time().minus(TICK) : earlier.after(),
                                    Optional.of("values came faster than they could be used")));
        }
    }

    /** The next entry; null if there is none, or if a {@link #hole} comes first. */
    @Nullable
    Entry peek() {
        Queued head = live.peek();
        return !recovered.isEmpty() ? recovered.peek() : head == null || head.hole() != null ? null : head.entry();
    }

    @Nullable
    Hole hole() {
        Queued head = live.peek();
        return recovered.isEmpty() && head != null ? head.hole() : null;
    }

    Instant holeEnd() {
        return live.element().entry().time();
    }

    Entry take() {
        Entry entry = recovered.poll();
        if (entry == null) {
            entry = live.remove().entry();
            weight -= weight(entry);
        }
        if (entry instanceof Entry.Value) {
            takenUpTo = entry.time();
        }
        return entry;
    }

    /**
     * Takes in the history that was asked for a hole ending at {@code end}. The hole may have grown since.
     *
     * @param step a span at most this long lacks no value
     */
    void fill(Hole hole, Instant end, HistoryPage page, Duration step, Function<DataValue, Reading> decode) {
        Instant reached = takenUpTo;
        for (DataValue value : page.values()) {
            Instant time = HistoryPage.timeOf(value);
            if (time.isAfter(reached) && time.isBefore(end)) {
                recovered.add(new Entry.Value(decode.apply(value)));
                reached = time;
            }
        }
        Instant firstKnown = recovered.isEmpty() ? end : recovered.element().time();
        if (page.refusal().isPresent()
                || (!page.reachesBack() && hole.after().plus(step).isBefore(firstKnown))) {
            String why = page.refusal().orElse("the plant's history does not reach back that far");
            hole.cause()
                    .ifPresent(cause ->
                            recovered.addFirst(new Entry.Gap(hole.after(), firstKnown, cause + ", and " + why)));
        }
        Optional<String> cause = requireNonNullElse(live.element().hole(), hole).cause();
        if (!page.last()) {
            setHole(new Hole(HistoryPage.timeOf(page.values().get(page.values().size() - 1)), cause));
        } else {
            setHole(holeEnd().isAfter(end) ? new Hole(end.minus(TICK), cause) : null);
        }
    }

    private void setHole(@Nullable Hole hole) {
        live.addFirst(new Queued(live.remove().entry(), hole));
    }

    private static int weight(Entry entry) {
        return ENTRY_WEIGHT
                + (entry instanceof Entry.Value value
                        ? Math.max(0, value.reading().values().length - 1)
                        : 0);
    }
}
