package io.wearline.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.milo.opcua.stack.core.encoding.DefaultEncodingContext;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawHistoryTest {
    @ParameterizedTest(name = "start {0}, end {1}, count {2}, bounds {3}")
    @CsvSource({
        "10, 40, 0, false, 10 20 30",
        "10, 40, 0, true, 10 20 30 40",
        "40, 10, 0, false, 40 30 20",
        "35, 15, 1, true, 40 30 20 10",
        "15, 35, 2, true, 10 20 30 40",
        "0, 30, 2, false, 30 20",
        "20, 0, 2, false, 20 30",
        "20, 20, 0, false, 20",
        "25, 25, 0, false, ''"
    })
    void pagesAddUpToTheRangeAskedFor(long start, long end, int count, boolean bounds, String expected) {
        NavigableMap<Long, Variant> history = new TreeMap<>();
        List.of(10L, 20L, 30L, 40L).forEach(time -> history.put(time, new Variant(time)));
        var read = new RawHistory(
                new ReadRawModifiedDetails(false, new DateTime(start), new DateTime(end), uint(count), bounds),
                DefaultEncodingContext.INSTANCE);
        List<String> values = new ArrayList<>();
        ByteString continuation = ByteString.NULL_VALUE;
        do {
            HistoryReadResult page = read.page(history, continuation);
            for (DataValue value : ((HistoryData) page.getHistoryData().decode(read.encoding())).getDataValues()) {
                values.add(value.value().value().toString());
            }
            continuation = page.getContinuationPoint();
        } while (!continuation.isNullOrEmpty());
        assertThat(String.join(" ", values)).isEqualTo(expected);
    }
}
