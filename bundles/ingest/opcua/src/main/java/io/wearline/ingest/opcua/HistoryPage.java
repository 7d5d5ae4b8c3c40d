package io.wearline.ingest.opcua;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.slf4j.LoggerFactory;

/**
 * The start of what a plant remembers of one tag in a span.
 *
 * @param values in time order, perhaps beginning with the one that held when the span began
 * @param last whether no more follow
 * @param reachesBack whether the history began no later than the span
 * @param refusal why there is no history, if there is none
 */
record HistoryPage(List<DataValue> values, boolean last, boolean reachesBack, Optional<String> refusal) {
    private static final DateTime EARLIEST = new DateTime(Instant.EPOCH);

    /** A server that pages for ever must not hold a thread for ever. */
    private static final int MOST_REQUESTS = 10_000;

    static HistoryPage refused(String cause) {
        return new HistoryPage(List.of(), true, false, Optional.of(cause));
    }

    /** Holds no continuation point when it returns: servers have few, and the next page may not be wanted for long. */
    static HistoryPage read(PlantSession session, NodeId node, Instant from, Instant to, int size) throws UaException {
        Request request = new Request(
                session,
                node,
                new DateTime(from.isBefore(Instant.EPOCH) ? Instant.EPOCH : from),
                new DateTime(to),
                size,
                true);
        List<DataValue> values = new ArrayList<>();
        boolean more;
        try {
            more = request.collect(values);
        } catch (UaException e) {
            if (!Statuses.isAny(e.getStatusCode(), StatusCodes.Bad_BoundNotSupported, StatusCodes.Bad_BoundNotFound)) {
                throw e;
            }
            more = new Request(session, node, request.from(), request.to(), size, false).collect(values);
        }
        values.sort(Comparator.comparing(HistoryPage::timeOf));
        boolean reachesBack = !from.isAfter(Instant.EPOCH)
                || (!values.isEmpty() && !timeOf(values.get(0)).isAfter(from));
        if (!reachesBack) {
            // Not every server returns bounds, and not every one reads backwards.
            List<DataValue> older = new ArrayList<>();
            try {
                new Request(session, node, request.from(), EARLIEST, 1, false).collect(older);
            } catch (UaException e) {
                LoggerFactory.getLogger(HistoryPage.class).debug("The history counts from its first value", e);
            }
            older.removeIf(value -> timeOf(value).isAfter(from));
            reachesBack = !older.isEmpty();
            older.stream().max(Comparator.comparing(HistoryPage::timeOf)).ifPresent(held -> values.add(0, held));
        }
        Instant reached = values.isEmpty() ? from : timeOf(values.get(values.size() - 1));
        return new HistoryPage(
                values, !more || !reached.isAfter(from) || !reached.isBefore(to), reachesBack, Optional.empty());
    }

    static Instant timeOf(DataValue value) {
        return TagSpec.timeOf(value).orElseThrow();
    }

    private record Request(PlantSession session, NodeId node, DateTime from, DateTime to, int size, boolean bounds) {
        /** Adds about {@code size} values and tells whether more may follow. An empty response is not the end. */
        boolean collect(List<DataValue> values) throws UaException {
            ByteString continuation = ByteString.NULL_VALUE;
            int received = 0;
            for (int requests = 0; requests < MOST_REQUESTS; requests++) {
                HistoryReadResult result = send(continuation, false);
                if (Statuses.isAny(result.getStatusCode(), StatusCodes.Bad_NoData)) {
                    return false;
                } else if (result.getStatusCode().isBad()) {
                    throw new UaException(result.getStatusCode());
                }
                for (DataValue value : valuesOf(result)) {
                    received++;
                    if (TagSpec.timeOf(value).isPresent()
                            && !Statuses.isAny(
                                    value.statusCode(),
                                    StatusCodes.Bad_BoundNotFound,
                                    StatusCodes.Bad_BoundNotSupported)) {
                        values.add(value);
                    }
                }
                continuation = requireNonNullElse(result.getContinuationPoint(), ByteString.NULL_VALUE);
                if (continuation.isNullOrEmpty()) {
                    // Some servers stop at the count without a continuation point.
                    return received >= size;
                } else if (received >= size) {
                    release(continuation);
                    return true;
                }
            }
            release(continuation);
            throw new UaException(StatusCodes.Bad_ContinuationPointInvalid);
        }

        private DataValue[] valuesOf(HistoryReadResult result) {
            ExtensionObject data = result.getHistoryData();
            return data != null && !data.isNull() && data.decode(session.encoding()) instanceof HistoryData history
                    ? requireNonNullElse(history.getDataValues(), new DataValue[0])
                    : new DataValue[0];
        }

        private void release(ByteString continuation) {
            try {
                send(continuation, true);
            } catch (UaException e) {
                LoggerFactory.getLogger(HistoryPage.class)
                        .debug("A continuation point stays until the session ends", e);
            }
        }

        private HistoryReadResult send(ByteString continuation, boolean release) throws UaException {
            ExtensionObject details = ExtensionObject.encode(
                    session.encoding(), new ReadRawModifiedDetails(false, from, to, uint(size), bounds));
            HistoryReadValueId[] nodes = {new HistoryReadValueId(node, null, QualifiedName.NULL_VALUE, continuation)};
            HistoryReadResult[] results = session.call(
                            HistoryReadResponse.class,
                            header ->
                                    new HistoryReadRequest(header, details, TimestampsToReturn.Source, release, nodes))
                    .getResults();
            if (results == null || results.length != 1) {
                throw new UaException(StatusCodes.Bad_UnknownResponse);
            }
            return results[0];
        }
    }
}
