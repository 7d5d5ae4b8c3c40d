package io.wearline.ingest.opcua;

import static io.wearline.ingest.opcua.Connections.EVERY_SAMPLE;
import static io.wearline.ingest.opcua.Connections.follow;
import static io.wearline.ingest.opcua.Connections.loopback;
import static io.wearline.ingest.opcua.Connections.settings;
import static io.wearline.ingest.opcua.Connections.tag;
import static io.wearline.ingest.opcua.Recorder.counting;
import static io.wearline.ingest.opcua.Recorder.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.wearline.api.runtime.Reading;
import io.wearline.api.runtime.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** One node-opcua server that advertises an address at which it does not listen, with tags that misbehave. */
class AwkwardTagsTest {
    @TempDir
    static Path home;

    private static NodePlant plant;

    @RegisterExtension
    final Connections connections = new Connections();

    @BeforeAll
    static void start() {
        plant = new NodePlant(home);
        plant.restart(Map.of("advertise", "127.0.0.2"));
    }

    @AfterAll
    static void stop() {
        if (plant != null) {
            plant.close();
        }
    }

    private Source source() {
        return connections.open(home, plant.endpoint());
    }

    @Test
    void aTagThatNeverChangesKeepsItsOldTimeWhileTheClockMovesOn() {
        plant.call("add", Map.of("name", "still", "value", 7, "time", 1_000_000));
        Recorder seen = follow(source(), "still");
        seen.awaitComplete(Instant.now());
        seen.awaitComplete(Instant.now());
        assertThat(seen.readings(0))
                .singleElement()
                .extracting(Reading::sourceTime)
                .isEqualTo(Instant.ofEpochSecond(1000));
        assertThat(seen.values(0)).containsExactly(7.0);
        assertThat(seen.gaps).isEmpty();
    }

    @Test
    void oneBadTagLeavesTheOthersAloneAndRecoversWithItsOldTimestamp() {
        plant.add("good", 1);
        plant.call("add", Map.of("name", "flaky", "value", 10, "time", 1_000_000));
        Recorder seen = follow(source(), "good", "flaky");
        seen.awaitValues(1, 10.0);
        plant.call("write", Map.of("name", "flaky", "value", 0, "status", "BadSensorFailure"));
        plant.write("good", 2);
        seen.awaitValues(1, 10.0, Double.NaN);
        seen.awaitValues(0, 1.0, 2.0);
        plant.call("write", Map.of("name", "flaky", "value", 10, "time", 1_000_000));
        seen.awaitValues(1, 10.0, Double.NaN, 10.0);
        plant.write("flaky", "NaN");
        seen.awaitValues(1, 10.0, Double.NaN, 10.0, Double.NaN);
        assertThat(seen.readings(1).get(1).status()).isEqualTo((int) StatusCodes.Bad_SensorFailure);
        assertThat(seen.readings(1)).extracting(Reading::sourceTime).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aTagMayAppearLateGoAndComeBack() {
        plant.add("steady", 1);
        Source.Tag late = new Source.Tag("nsu=urn:late;s=late", false, Map.of());
        Recorder seen = follow(source(), Optional.empty(), tag("steady", Map.of()), tag("comes", Map.of()), late);
        seen.awaitProblem(1, "comes", "no such tag");
        seen.awaitProblem(2, "does not list the namespace 'urn:late'", "urn:plant");
        seen.awaitValues(0, 1.0);
        plant.add("comes", 5);
        plant.call("add", Map.of("name", "late", "value", 9, "namespace", "urn:late"));
        seen.awaitValues(1, 5.0);
        seen.awaitValues(2, 9.0);
        plant.call("remove", Map.of("name", "comes"));
        seen.awaitProblem(1, "no such tag");
        seen.awaitComplete(Instant.now());
        plant.add("comes", 6);
        seen.awaitValues(1, 5.0, 6.0);
        assertThat(seen.problems).isEmpty();
    }

    @Test
    void onlyNumbersPassForNumbers() throws IOException {
        plant.add("array", List.of(1.5, 2.5, 3.5));
        plant.add("structure", Map.of("low", 0, "high", 1));
        plant.add("text", "12");
        plant.add("flag", true);
        Source source = source();
        Source.Tag[] tags = {
            tag("array", Map.of()),
            tag("structure", Map.of()),
            tag("text", Map.of()),
            tag("flag", Map.of()),
            tag("array", Map.of("index", "1")),
            new Source.Tag("nsu=urn:plant;s=array", true, Map.of()),
            tag("array", Map.of("index", "3"))
        };
        Recorder seen = follow(source, Optional.empty(), tags);
        seen.awaitProblem(0, "an array", "index");
        seen.awaitProblem(1, "a structure");
        seen.awaitProblem(2, "a String");
        seen.awaitProblem(6, "no index 3");
        seen.awaitValues(3, 1.0);
        seen.awaitValues(4, 2.5);
        assertThat(seen.values(0)).containsExactly(Double.NaN);
        assertThat(seen.readings(5).get(0).values()).containsExactly(1.5, 2.5, 3.5);

        assertThat(source.browse(""))
                .contains(
                        new Source.Node("nsu=urn:plant;s=array", "array", "Double[]", true, false),
                        new Source.Node("nsu=urn:plant;s=structure", "structure", "Range", false, true),
                        new Source.Node("nsu=urn:plant;s=text", "text", "String", false, false));
        try (PlantProbe probe = PlantProbe.connect(settings(plant.endpoint()), home)) {
            assertThat(probe.problems(List.of(tags)))
                    .map(Optional::isPresent)
                    .containsExactly(true, true, true, false, false, false, true);
        }
    }

    @Test
    void aFutureTimestampIsSetAsideAndUncertainValuesFollowThePolicy() {
        plant.add("odd", 1);
        Recorder seen =
                follow(source(), Optional.empty(), tag("odd", Map.of()), tag("odd", Map.of("uncertain", "drop")));
        seen.awaitValues(1, 1.0);
        plant.call("write", Map.of("name", "odd", "value", 2, "time", System.currentTimeMillis() + 86_400_000));
        seen.awaitValues(1, 1.0, 2.0);
        plant.call("write", Map.of("name", "odd", "value", 3, "status", "UncertainSensorNotAccurate"));
        seen.awaitValues(0, 1.0, 2.0, 3.0);
        seen.awaitValues(1, 1.0, 2.0, Double.NaN);
        assertThat(seen.readings(0).get(2).isUncertain()).isTrue();
        assertThat(seen.readings(0)).allMatch(reading -> reading.sourceTime().isBefore(Instant.now()));
    }

    @Test
    void aDeadbandHidesSmallChangesAndARefusedOneIsReported() {
        plant.add("drift", 1);
        Recorder seen = follow(
                source(),
                Optional.empty(),
                tag("drift", Map.of("deadband", "0.5")),
                tag("drift", Map.of("deadband", "2%")),
                tag("drift", Map.of()));
        seen.awaitProblem(1, "deadband");
        seen.awaitValues(0, 1.0);
        plant.write("drift", 1.25);
        seen.awaitValues(2, 1.0, 1.25);
        plant.write("drift", 2);
        seen.awaitValues(0, 1.0, 2.0);
    }

    @Test
    void historyComesFirstAndRestoresWritesThatTheServerMerged() {
        long start = 1_500_000_000_000L;
        plant.call("add", Map.of("name", "kept", "value", 0, "time", start, "history", true));
        plant.call("burst", Map.of("name", "kept", "from", 1, "count", 1200, "time", start + 100, "step", 100));
        Recorder seen = follow(source(), Optional.of(Instant.ofEpochMilli(start + 1050)), tag("kept", EVERY_SAMPLE));
        seen.awaitValues(0, counting(10, 1200));
        plant.call("burst", Map.of("name", "kept", "from", 1201, "count", 1500, "time", start + 120_100, "step", 100));
        seen.awaitValues(0, counting(10, 2700));
        assertThat(seen.gaps).isEmpty();
    }

    @Test
    void withoutHistoryTheMissingSpanIsAGap() {
        plant.call("add", Map.of("name", "forgetful", "value", 3, "time", 9_000_000));
        Recorder seen = follow(source(), Optional.of(Instant.ofEpochSecond(1000)), tag("forgetful", Map.of()));
        seen.awaitValues(0, 3.0);
        assertThat(seen.gaps).first().satisfies(gap -> {
            assertThat(List.of(gap.from(), gap.to()))
                    .containsExactly(Instant.ofEpochSecond(1000), Instant.ofEpochSecond(9000));
            assertThat(gap.cause()).contains("no history of nsu=urn:plant;s=forgetful");
        });
    }

    @Test
    void aSessionThatOutlivesABrokenLinkLosesNothingEvenWithoutHistory() throws IOException {
        plant.add("queued", 0);
        try (Relay relay = new Relay(plant.port)) {
            Recorder seen = follow(
                    connections.open(home, loopback(relay.port())), Optional.empty(), tag("queued", EVERY_SAMPLE));
            seen.awaitValues(0, 0.0);
            int sessions = plant.count("sessions");
            relay.cut();
            seen.awaitLost("lost the plant");
            plant.call(
                    "burst",
                    Map.of(
                            "name",
                            "queued",
                            "from",
                            1,
                            "paced",
                            true,
                            "count",
                            6,
                            "time",
                            System.currentTimeMillis(),
                            "step",
                            1));
            relay.mend();
            seen.awaitValues(0, counting(0, 6));
            assertThat(plant.count("sessions")).isEqualTo(sessions);
            assertThat(seen.gaps).isEmpty();
            eventually(() -> assertThat(seen.lost).isNull());
        }
    }

    @Test
    void aFrozenServerIsReportedAndFollowedAgainOnceItThaws() throws IOException {
        plant.add("thawed", 1);
        Recorder seen = follow(connections.open(home, plant.endpoint(), "timeout", "2s"), "thawed");
        seen.awaitComplete(Instant.now());
        Path thaw = home.resolve("thaw");
        plant.call("freeze", Map.of("until", thaw.toString()));
        try {
            seen.awaitLost("lost the plant");
        } finally {
            Files.createFile(thaw);
        }
        plant.write("thawed", 2);
        seen.awaitValues(0, 1.0, 2.0);
        seen.awaitComplete(Instant.now());
        assertThat(seen.lost).isNull();
    }
}
