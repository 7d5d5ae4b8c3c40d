package io.wearline.ingest.opcua;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.jspecify.annotations.Nullable;

/** How many operations a server takes in one request. It shrinks when the server proves to take fewer than it says. */
final class BatchLimit {
    private static final int LARGEST = 1000;

    /** One request, with a result for each operation. */
    interface Call<T, R> {
        R @Nullable [] send(List<T> operations) throws UaException;
    }

    private volatile int size;

    /** A stated limit of 0 means none. */
    BatchLimit(long stated) {
        size = stated <= 0 ? LARGEST : (int) Math.min(stated, LARGEST);
    }

    <T, R> List<R> inBatches(List<T> operations, Call<T, R> call) throws UaException {
        List<R> results = new ArrayList<>();
        while (results.size() < operations.size()) {
            List<T> batch = operations.subList(results.size(), Math.min(operations.size(), results.size() + size));
            try {
                R[] answers = call.send(batch);
                if (answers == null || answers.length != batch.size()) {
                    throw new UaException(StatusCodes.Bad_UnknownResponse);
                }
                Collections.addAll(results, answers);
            } catch (UaException e) {
                boolean tooBig = Statuses.isAny(
                        e.getStatusCode(),
                        StatusCodes.Bad_TooManyOperations,
                        StatusCodes.Bad_RequestTooLarge,
                        StatusCodes.Bad_ResponseTooLarge);
                if (!tooBig || batch.size() == 1) {
                    throw e;
                }
                size = batch.size() / 2;
            }
        }
        return results;
    }
}
