package io.wearline.publish.opcua;

import static io.wearline.publish.opcua.TestPlant.at;
import static io.wearline.publish.opcua.TestPlant.report;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearline.api.Status;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AggregatesTest {
    @RegisterExtension
    static final Rig RIG = Rig.open();

    /** Values by millisecond, unevenly spaced, with some on the edges of buckets and a stretch without any. */
    private static final NavigableMap<Integer, Double> UNEVEN = new TreeMap<>();

    private static Hmi hmi;

    @BeforeAll
    static void record() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int time = 0; time < 60_000; time += time / 1000 == 30 ? 9000 : 100 * random.nextInt(1, 8)) {
            UNEVEN.put(time, random.nextDouble(100));
        }
        RIG.record(
                "Uneven",
                UNEVEN.entrySet().stream()
                        .map(sample ->
                                report("Uneven", sample.getKey() / 1e3, Status.OK, Map.of("RulP50", sample.getValue())))
                        .toList());
        // Historian 1 of the examples in OPC 10000-13, annex A: 40 is Bad and 70 is Uncertain.
        RIG.record(
                "Example",
                IntStream.rangeClosed(1, 9)
                        .mapToObj(i -> report(
                                "Example",
                                10 * i,
                                i == 4 ? Status.FAULT : i == 7 ? Status.STALE : Status.OK,
                                Map.of("RulP50", 10.0 * i, "Stage", Math.floor(i / 4.0))))
                        .toList());
        hmi = RIG.connect();
    }

    @AfterAll
    static void disconnect() {
        hmi.close();
    }

    private static JsonNode read(String tag, String aggregate, double start, double end, int intervalMs) {
        return hmi.call(
                        "aggregates",
                        "nodes",
                        List.of("Assets/" + tag),
                        "aggregates",
                        List.of(aggregate),
                        "start",
                        at(start),
                        "end",
                        at(end),
                        "intervalMs",
                        intervalMs,
                        "uncertainIsBad",
                        false)
                .get(0);
    }

    /** A dash for no data, a question mark after what is Uncertain, and a plus after what lies above its value. */
    private static String row(JsonNode result) {
        return Hmi.list(result.get("values")).stream()
                .map(sample -> sample.get("status").asText().equals("BadNoData")
                        ? "-"
                        : sample.get("value").asText()
                                + (sample.get("status").asText().startsWith("Good") ? "" : "?")
                                + ((sample.get("code").asLong() & 0x300) == 0x200 ? "+" : ""))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "Interpolative, - - 10 15 20 25 30 35? 40? 45? 50 55 60 65? 70? 75? 80 85 90 90?",
        "Average, - - 10 - 20 - 30 - - - 50 - 60 - - - 80 - 90 -",
        "TimeAverage, - - 12.5 17.5 22.5 27.5 32.5? 37.5? 42.5? 47.5? 52.5 57.5 62.5? 67.5? 72.5? 77.5? 82.5 87.5 90? -"
    })
    void agreesWithThePublishedExamples(String aggregate, String expected) {
        assertThat(row(read("Example/RulP50", aggregate, 0, 100, 5000))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "RulP50, Minimum, 10 30? 60? 90",
        "RulP50, Maximum, 20 50? 80? 90",
        "RulP50, Count, 2 2? 2? 1",
        "RulP50, Average, 15 40? 70? 90",
        "Stage, Interpolative, - 0 1 2",
        "Status, End, ok ok ok ok"
    })
    void valuesThatAreNotGoodAreLeftOutAndSaidToBe(String tag, String aggregate, String expected) {
        assertThat(row(read("Example/" + tag, aggregate, 0, 120, 30_000))).isEqualTo(expected);
    }

    @Test
    void aStageIsHeldNotInterpolated() {
        assertThat(row(read("Example/Stage", "Interpolative", 35, 55, 10_000))).isEqualTo("0 0?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Interpolative", "Average", "TimeAverage", "Minimum", "Maximum", "Count", "Start", "End"})
    void agreesWithTheDefinitionForwardAndBackward(String aggregate) {
        for (int direction : new int[] {1, -1}) {
            int start = direction > 0 ? 1000 : 58_000;
            int end = 59_000 - start;
            JsonNode values = read("Uneven/RulP50", aggregate, start / 1e3, end / 1e3, 2500)
                    .get("values");
            assertThat(values).hasSize(23);
            for (int i = 0; i < values.size(); i++) {
                int from = start + direction * 2500 * i;
                int to = i == 22 ? end : from + direction * 2500;
                OptionalDouble expected = byDefinition(aggregate, from, to);
                JsonNode got = values.get(i);
                assertThat(got.get("status").asText()).isEqualTo(expected.isPresent() ? "Good" : "BadNoData");
                assertThat(got.get("value").asDouble()).isCloseTo(expected.orElse(0), within(1e-9));
                if (!List.of("Start", "End").contains(aggregate)) {
                    assertThat(Instant.parse(got.get("sourceTime").asText())).isEqualTo(at(from / 1e3));
                }
            }
        }
    }

    private static OptionalDouble byDefinition(String aggregate, int from, int to) {
        int early = Math.min(from, to);
        int late = Math.max(from, to);
        Collection<Double> bucket =
                UNEVEN.subMap(early, from < to, late, from > to).values();
        DoubleStream inside = bucket.stream().mapToDouble(value -> value);
        return switch (aggregate) {
            case "Interpolative" -> OptionalDouble.of(line(from));
            // The line bends only at whole milliseconds, so the midpoint rule is exact.
            case "TimeAverage" ->
                IntStream.range(early, late)
                        .mapToDouble(time -> line(time + 0.5))
                        .average();
            case "Average" -> inside.average();
            case "Minimum" -> inside.min();
            case "Maximum" -> inside.max();
            case "Count" -> inside.map(value -> 1).reduce(Double::sum);
            case "Start" -> inside.findFirst();
            default -> inside.reduce((earlier, later) -> later);
        };
    }

    private static double line(double time) {
        var left = UNEVEN.floorEntry((int) time);
        var right = UNEVEN.higherEntry((int) time);
        return (left.getValue() * (right.getKey() - time) + right.getValue() * (time - left.getKey()))
                / (right.getKey() - left.getKey());
    }

    @Test
    void whatRestsOnALifeBeyondTheHorizonKeepsTheHighLimitBit() throws IOException {
        RIG.record(
                "New",
                List.of(
                        report("New", 0, Status.OK, Map.of("RulP50", Double.POSITIVE_INFINITY, "Horizon", 100.0)),
                        report("New", 10, Status.OK, Map.of("RulP50", 50.0, "Horizon", 100.0))));

        assertThat(Stream.of("Average", "Maximum", "Minimum")
                        .map(aggregate -> row(read("New/RulP50", aggregate, 0, 20, 0))))
                .containsExactly("75+", "100+", "50");
        assertThat(row(read("New/RulP50", "TimeAverage", 0, 10, 0))).isEqualTo("75+");
    }

    @Test
    void eachNodeGetsItsOwnAggregateAndLongResultsArePaged() {
        List<String> nodes = new ArrayList<>(Collections.nCopies(250, "i=2258"));
        List<String> aggregates = new ArrayList<>(Collections.nCopies(250, "Count"));
        nodes.set(1, "Assets/Uneven/RulP50");
        aggregates.set(1, "Interpolative");
        JsonNode first = hmi.call(
                        "aggregates",
                        "nodes",
                        nodes,
                        "aggregates",
                        aggregates,
                        "start",
                        at(1),
                        "end",
                        at(11),
                        "intervalMs",
                        100)
                .get(1);
        JsonNode rest = hmi.call("history", "node", nodes.get(1), "continuationPoint", first.get("continuationPoint"));

        assertThat(first.get("values")).hasSizeBetween(50, 99);
        assertThat(row(first) + " " + row(rest)).isEqualTo(row(read("Uneven/RulP50", "Interpolative", 1, 11, 100)));
    }

    @Test
    void requestsThatCannotBeMetSayWhy() {
        assertThat(read("Uneven/RulP50", "Range", 0, 9, 0).get("status").asText())
                .isEqualTo("BadAggregateNotSupported");
        assertThat(read("Uneven/Model", "Average", 0, 9, 0).get("status").asText())
                .isEqualTo("BadAggregateNotSupported");
        assertThat(read("Uneven/RulP50", "Average", 9, 9, 0).get("status").asText())
                .isEqualTo("BadInvalidArgument");
        assertThat(hmi.call(
                                "aggregates",
                                "nodes",
                                List.of("Assets/Uneven/RulP50"),
                                "aggregates",
                                List.of("Start", "End"))
                        .at("/0/status")
                        .asText())
                .isEqualTo("BadAggregateListMismatch");
    }
}
