package io.wearline.ingest.opcua;

import static io.wearline.ingest.opcua.Connections.EVERY_SAMPLE;
import static io.wearline.ingest.opcua.Connections.PERIOD;
import static io.wearline.ingest.opcua.Connections.follow;
import static io.wearline.ingest.opcua.Connections.settings;
import static io.wearline.ingest.opcua.Connections.tag;
import static io.wearline.ingest.opcua.Recorder.counting;
import static io.wearline.ingest.opcua.Recorder.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearline.api.runtime.Reading;
import io.wearline.api.runtime.Source;
import io.wearline.uasecurity.Pki;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** node-opcua servers that restart, limit, omit and refuse. */
class AwkwardServersTest {
    @TempDir
    static Path plantFolder;

    private static NodePlant plant;

    @TempDir
    Path home;

    @RegisterExtension
    final Connections connections = new Connections();

    @BeforeAll
    static void start() {
        plant = new NodePlant(plantFolder);
    }

    @AfterAll
    static void stop() {
        if (plant != null) {
            plant.close();
        }
    }

    @Test
    void restartsThatRenumberNamespacesNeverGiveAnotherTagsValue() {
        plant.call("stop", Map.of());
        Recorder seen = follow(connections.open(home, plant.endpoint()), "level");
        seen.awaitLost("cannot reach " + plant.endpoint());
        for (int run = 1; run <= 3; run++) {
            Map<String, ?> ours = Map.of("name", "level", "value", run, "history", true);
            Map<String, ?> decoy = Map.of("name", "level", "value", -run, "namespace", "urn:other");
            if (run == 2) {
                plant.cutPower();
            }
            plant.restart(Map.of("tags", run % 2 == 0 ? List.of(decoy, ours) : List.of(ours, decoy)));
            seen.awaitValues(0, counting(1, run));
            seen.awaitComplete(Instant.now());
        }
        assertThat(seen.lost).isNull();
        for (int run = 1; run < 3; run++) {
            assertThat(seen.gaps)
                    .extracting(Recorder.Gap::to)
                    .contains(seen.readings(0).get(run).sourceTime());
        }
    }

    @Test
    void lowLimitsAreMetByBatchesAndFurtherSubscriptionsOrElseReported() throws IOException {
        plant.restart(Map.of(
                "capabilities",
                Map.of(
                        "maxMonitoredItemsPerSubscription", 5,
                        "maxSubscriptionsPerSession", 2,
                        "operationLimits", Map.of("maxMonitoredItemsPerCall", 3, "maxNodesPerRead", 2))));
        plant.call("hideLimits", Map.of());
        String[] names = IntStream.range(0, 11).mapToObj(i -> "t" + i).toArray(String[]::new);
        for (int i = 0; i < names.length; i++) {
            plant.add(names[i], i);
        }
        Source source = connections.open(home, plant.endpoint());
        Recorder first = new Recorder();
        Source.Subscription leaving = source.subscribe(List.of(tag("t0", Map.of())), PERIOD, Optional.empty(), first);
        first.awaitValues(0, 0.0);
        Recorder seen = follow(source, Arrays.copyOfRange(names, 1, 11));
        seen.awaitProblem(9, "can follow no more tags");
        assertThat(plant.count("subscriptions")).isEqualTo(2);

        leaving.close();
        for (int i = 0; i < 10; i++) {
            seen.awaitValues(i, i + 1.0);
        }
        assertThat(source.browse("")).filteredOn(Source.Node::usable).hasSize(11);
        assertThat(seen.losses).hasValue(0);
    }

    @Test
    void valuesWithNoTimestampsTakeThePlantsClock() {
        plant.restart(
                Map.of("unstamped", true, "tags", List.of(Map.of("name", "bare", "value", 1, "time", 1_000_000))));
        Instant before = Instant.now().minusMillis(1);
        Recorder seen = follow(connections.open(home, plant.endpoint()), "bare");
        seen.awaitValues(0, 1.0);
        plant.call("write", Map.of("name", "bare", "value", 2, "time", 2_000_000));
        seen.awaitValues(0, 1.0, 2.0);
        assertThat(seen.readings(0))
                .extracting(Reading::sourceTime)
                .isSorted()
                .allMatch(time -> time.isAfter(before) && time.isBefore(Instant.now()));
    }

    @Test
    void changesThatAQueueOfOneDropsInABrokenLinkAreBackfilled() throws IOException {
        plant.restart(Map.of(
                "quirks",
                List.of("queueOfOne"),
                "tags",
                List.of(Map.of("name", "short", "value", 0, "history", true))));
        try (Relay relay = new Relay(plant.port)) {
            Recorder seen = follow(connections.open(home, Connections.loopback(relay.port())), "short");
            seen.awaitComplete(Instant.now());
            relay.stall();
            seen.awaitLost("lost the plant");
            long now = System.currentTimeMillis();
            plant.call(
                    "burst", Map.of("name", "short", "from", 1, "count", 12, "paced", true, "time", now, "step", 100));
            relay.mend();
            seen.awaitValues(0, counting(0, 12));
            assertThat(plant.count("sessions")).isEqualTo(1);
        }
    }

    @Test
    void anEmptyAnswerDoesNotPassForALostMessage() {
        plant.restart(
                Map.of("quirks", List.of("loseSecondMessage"), "tags", List.of(Map.of("name", "lost", "value", 0))));
        Recorder seen = follow(connections.open(home, plant.endpoint()), "lost");
        seen.awaitValues(0, 0.0);
        plant.write("lost", 1);
        seen.awaitValues(0, 0.0, 1.0);
        assertThat(plant.count("sessions")).isEqualTo(2);
    }

    @Test
    void historyIsKeptThoughTheServerCannotReadItBackwards() {
        long start = 1_500_000_000_000L;
        plant.restart(Map.of(
                "quirks",
                List.of("forwardsOnly"),
                "tags",
                List.of(Map.of("name", "kept", "value", 0, "time", start, "history", true))));
        plant.call("burst", Map.of("name", "kept", "from", 1, "count", 5, "time", start + 100, "step", 100));
        Recorder seen = follow(
                connections.open(home, plant.endpoint()),
                Optional.of(Instant.ofEpochMilli(start - 1000)),
                tag("kept", EVERY_SAMPLE));
        seen.awaitValues(0, counting(0, 5));
        assertThat(seen.gaps).extracting(Recorder.Gap::to).containsExactly(Instant.ofEpochMilli(start));
    }

    @Test
    void eachRefusalNamesItsSideUntilBothTrustAndThenKeysAreRenewedUnnoticed() throws IOException {
        plant.restart(Map.of(
                "secure",
                true,
                "users",
                Map.of("scada", "swordfish"),
                "tags",
                List.of(Map.of("name", "secret", "value", 0))));
        Path password = Files.writeString(home.resolve("password"), "guess");
        Pki pki = Pki.inHome(home);
        assertThatThrownBy(() -> visit())
                .hasMessageContainingAll("offers the security", "Basic256Sha256 (encrypt)", "set to none");
        assertThatThrownBy(() -> visit("security", "secure"))
                .hasMessageContainingAll("Wearline refused the certificate", "certificates trust");
        pki.trust(pki.rejected().certificates().get(0));
        assertThatThrownBy(() -> visit("security", "secure")).hasMessageContaining("takes no anonymous users");

        String[] login = {
            "user", "scada", "password", "file:" + password, "security", "secure", "channel-lifetime", "4s"
        };
        assertThatThrownBy(() -> visit(login))
                .hasMessageContainingAll(
                        "the plant at",
                        "Wearline's certificate",
                        pki.certificateFile().toString());
        plant.call("trust", Map.of("file", pki.certificateFile().toString()));
        assertThatThrownBy(() -> visit(login))
                .hasMessageContaining("refused the user scada")
                .hasMessageNotContaining("guess");
        Files.writeString(password, "swordfish\n");
        visit("user", "scada", "password", "file:" + password, "security", "Basic256Sha256", "mode", "sign");
        visit("user", "scada", "password", "file:" + password, "security", "Aes128_Sha256_RsaOaep");

        Recorder seen = follow(connections.open(home, plant.endpoint(), login), "secret");
        seen.awaitValues(0, 0.0);
        int before = plant.count("renewals");
        int sessions = plant.count("sessions");
        for (int renewal = 1; renewal <= 2; renewal++) {
            int wanted = before + renewal;
            eventually(() -> assertThat(plant.count("renewals")).isGreaterThanOrEqualTo(wanted));
            plant.write("secret", renewal);
            seen.awaitValues(0, counting(0, renewal));
        }
        assertThat(plant.count("sessions")).isEqualTo(sessions);
        assertThat(seen.gaps).isEmpty();
    }

    @Test
    void securityIsNeverDroppedToSuitThePlant() {
        plant.restart(Map.of());
        assertThatThrownBy(() -> visit("security", "")).hasMessageContaining("offers the security [none]");
        assertThat(plant.count("sessions")).isZero();
    }

    private void visit(String... keys) throws IOException {
        PlantProbe.connect(settings(plant.endpoint(), keys), home).close();
    }
}
