package io.wearline.plant;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** One variable of a {@link PlantServer}. Every write reaches the subscribers and the history. Thread-safe. */
public final class PlantTag {
    private static final DataValue UNWRITTEN =
            new DataValue(Variant.NULL_VALUE, new StatusCode(StatusCodes.Bad_WaitingForInitialData), null, null);

    private final String address;
    private final int historySize;
    private final NavigableMap<Long, Variant> history = new TreeMap<>();
    private final Set<DataItem> subscribers = new HashSet<>();
    private DataValue current = UNWRITTEN;

    PlantTag(String address, int historySize) {
        this.address = address;
        this.historySize = historySize;
    }

    /** What an asset's file calls it. */
    public String address() {
        return address;
    }

    /** NaN stands for a missing value, which is served with a Bad status. */
    public void write(Instant time, double value) {
        write(time, Double.isNaN(value) ? Variant.NULL_VALUE : new Variant(value));
    }

    /** An empty waveform stands for a missing one. */
    public void write(Instant time, double[] waveform) {
        write(
                time,
                waveform.length == 0
                        ? Variant.NULL_VALUE
                        : new Variant(Arrays.stream(waveform).boxed().toArray(Double[]::new)));
    }

    private synchronized void write(Instant time, Variant value) {
        long ticks = new DateTime(time).getUtcTime();
        current = stamped(ticks, value);
        history.put(ticks, value);
        if (history.size() > historySize) {
            history.pollFirstEntry();
        }
        for (DataItem subscriber : subscribers) {
            subscriber.setValue(current);
        }
    }

    synchronized DataValue current() {
        return current;
    }

    synchronized void subscribe(DataItem item) {
        subscribers.add(item);
        item.setValue(current);
    }

    synchronized void unsubscribe(DataItem item) {
        subscribers.remove(item);
    }

    /** Lets the reader see the history, keyed by OPC UA time, while no one writes. */
    synchronized <T> T readHistory(Function<NavigableMap<Long, Variant>, T> reader) {
        return reader.apply(history);
    }

    boolean keepsHistory() {
        return historySize > 0;
    }

    static DataValue stamped(long ticks, Variant value) {
        DateTime time = new DateTime(ticks);
        return new DataValue(
                value, value.isNull() ? new StatusCode(StatusCodes.Bad_NoData) : StatusCode.GOOD, time, time);
    }
}
