package io.wearline.plant;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;

/** One page of a raw history read (OPC 10000-11, 6.5.3). A continuation point is the time of the next value. */
record RawHistory(ReadRawModifiedDetails details, EncodingContext encoding) {
    private static final int MOST_VALUES = 5000;
    private static final int MOST_NUMBERS = 100_000;

    static HistoryReadResult refusal(long status) {
        return new HistoryReadResult(new StatusCode(status), ByteString.NULL_VALUE, null);
    }

    HistoryReadResult page(NavigableMap<Long, Variant> history, ByteString continuation) {
        long start = details.getStartTime().getUtcTime();
        long end = details.getEndTime().getUtcTime();
        long asked = details.getNumValuesPerNode().longValue();
        if (Stream.of(start, end, asked).filter(given -> given > 0).count() < 2) {
            return refusal(StatusCodes.Bad_HistoryOperationInvalid);
        }
        NavigableMap<Long, Variant> range = select(history, start, end);
        if (!continuation.isNullOrEmpty()) {
            if (continuation.length() != Long.BYTES) {
                return refusal(StatusCodes.Bad_ContinuationPointInvalid);
            }
            long next = ByteBuffer.wrap(continuation.bytesOrEmpty()).getLong();
            Long resume = range.ceilingKey(next);
            range = resume == null ? Collections.emptyNavigableMap() : range.tailMap(resume, true);
        }
        List<DataValue> values = new ArrayList<>();
        ByteString more = ByteString.NULL_VALUE;
        int numbers = 0;
        for (Map.Entry<Long, Variant> entry : range.entrySet()) {
            boolean countReached = asked > 0 && values.size() == asked;
            if (countReached && (start <= 0 || end <= 0)) {
                break;
            }
            if (countReached || values.size() == MOST_VALUES || numbers >= MOST_NUMBERS) {
                more = ByteString.of(
                        ByteBuffer.allocate(Long.BYTES).putLong(entry.getKey()).array());
                break;
            }
            values.add(PlantTag.stamped(entry.getKey(), entry.getValue()));
            numbers += entry.getValue().value() instanceof Double[] waveform ? waveform.length : 1;
        }
        return new HistoryReadResult(
                values.isEmpty() ? new StatusCode(StatusCodes.Good_NoData) : StatusCode.GOOD,
                more,
                ExtensionObject.encode(encoding, new HistoryData(values.toArray(DataValue[]::new))));
    }

    /** The values asked for, in the order asked for. A bound that does not exist is left out. */
    private NavigableMap<Long, Variant> select(NavigableMap<Long, Variant> history, long start, long end) {
        boolean backwards = start <= 0 || (end > 0 && end < start);
        NavigableMap<Long, Variant> ordered = backwards ? history.descendingMap() : history;
        long first = start <= 0 ? end : start;
        long from = details.getReturnBounds() ? requireNonNullElse(ordered.floorKey(first), first) : first;
        if (start <= 0 || end <= 0) {
            return ordered.tailMap(from, true);
        }
        return details.getReturnBounds()
                ? ordered.subMap(from, true, requireNonNullElse(ordered.ceilingKey(end), end), true)
                : ordered.subMap(from, true, end, start == end);
    }
}
