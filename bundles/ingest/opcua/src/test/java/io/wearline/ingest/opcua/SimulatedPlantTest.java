package io.wearline.ingest.opcua;

import static io.wearline.ingest.opcua.Connections.EVERY_SAMPLE;
import static io.wearline.ingest.opcua.Connections.PERIOD;
import static io.wearline.ingest.opcua.Connections.follow;
import static io.wearline.ingest.opcua.Connections.loopback;
import static io.wearline.ingest.opcua.Connections.settings;
import static io.wearline.ingest.opcua.Recorder.counting;
import static io.wearline.ingest.opcua.Recorder.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.wearline.api.runtime.Reading;
import io.wearline.api.runtime.Source;
import io.wearline.peers.Ports;
import io.wearline.plant.PlantServer;
import io.wearline.plant.PlantTag;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Volume, back-pressure and long outages, against our own plant, which is quick to fill. */
class SimulatedPlantTest {
    private static final Instant LONG_AGO = Instant.parse("2004-02-12T10:32:39.123456Z");

    @TempDir
    static Path home;

    private static PlantServer plant;

    @RegisterExtension
    final Connections connections = new Connections();

    @BeforeAll
    static void start() {
        plant = PlantServer.start(0);
    }

    @AfterAll
    static void stop() {
        plant.close();
    }

    private static Source.Tag held(PlantTag tag) {
        return new Source.Tag(tag.address(), false, Map.of());
    }

    private static Source.Tag sampled(PlantTag tag) {
        return new Source.Tag(tag.address(), false, EVERY_SAMPLE);
    }

    private static Instant row(int number) {
        return LONG_AGO.plus(PERIOD.multipliedBy(number));
    }

    @Test
    void aReplayArrivesWholeThroughAFullListenerWhichDelaysNoOther() {
        PlantTag rising = plant.addScalar("replay", "rising", 20_000);
        PlantTag flat = plant.addScalar("replay", "flat", 20_000);
        IntStream.rangeClosed(1, 2500).forEach(i -> {
            rising.write(row(i), i);
            flat.write(row(i), 5);
        });
        Source source = connections.open(home, plant.endpoint());
        Recorder slow = new Recorder();
        slow.room.set(100);
        source.subscribe(List.of(sampled(rising), sampled(flat)), PERIOD, Optional.of(Instant.EPOCH), slow);
        Recorder quick = follow(source, Optional.of(Instant.EPOCH), sampled(rising));
        slow.awaitValues(0, counting(1, 50));
        IntStream.rangeClosed(2501, 9000).forEach(i -> {
            rising.write(row(i), i);
            flat.write(row(i), 5);
        });
        eventually(() -> assertThat(quick.values(0)).isEqualTo(List.of(counting(1, 9000))));
        slow.awaitComplete(row(50));
        assertThat(slow.complete).isBefore(row(51));

        slow.room.set(Integer.MAX_VALUE);
        slow.awaitComplete(row(9000));
        assertThat(slow.values(0)).isEqualTo(List.of(counting(1, 9000)));
        assertThat(slow.readings(1).stream().map(Reading::sourceTime).toList())
                .isEqualTo(IntStream.rangeClosed(1, 9000)
                        .mapToObj(SimulatedPlantTest::row)
                        .toList());
        assertThat(slow.complete).isEqualTo(row(9000));
        assertThat(slow.gaps).isEmpty();
        slow.assertNeverOvertaken();
        quick.assertNeverOvertaken();
    }

    @Test
    void whatAFullListenerMissesWithoutHistoryIsExactlyCoveredByGaps() {
        PlantTag tag = plant.addScalar("overload", "x", 0);
        tag.write(row(0), 0);
        Source source = connections.open(home, plant.endpoint());
        Recorder slow = follow(source, Optional.empty(), sampled(tag));
        Recorder quick = follow(source, Optional.empty(), sampled(tag));
        slow.awaitValues(0, 0.0);
        slow.room.set(0);
        for (int batch = 0; batch < 6; batch++) {
            int end = 900 * (batch + 1);
            eventually(() -> assertThat(quick.values(0)).hasSize(end - 899));
            IntStream.rangeClosed(end - 899, end).forEach(i -> tag.write(row(i), i));
        }
        eventually(() -> assertThat(quick.values(0)).hasSize(5401));
        slow.room.set(Integer.MAX_VALUE);
        eventually(() -> assertThat(slow.values(0)).contains(5400.0));
        Set<Double> received = Set.copyOf(slow.values(0));
        assertThat(received.size()).isLessThan(5401);
        for (int i = 0; i <= 5400; i++) {
            Instant time = row(i);
            assertThat(slow.gaps.stream().anyMatch(gap -> time.isAfter(gap.from()) && time.isBefore(gap.to())))
                    .isNotEqualTo(received.contains((double) i));
        }
    }

    @Test
    void anOutageLongerThanTheSessionIsBackfilledBeforeTheClockMovesOn() throws IOException {
        PlantTag tag = plant.addScalar("outage", "x", 1000);
        PlantTag still = plant.addScalar("outage", "still", 0);
        tag.write(Instant.now(), 0);
        still.write(Instant.now(), 1);
        try (Relay relay = new Relay(URI.create(plant.endpoint()).getPort())) {
            Recorder seen = follow(
                    connections.open(home, loopback(relay.port()), "timeout", "2s"),
                    Optional.empty(),
                    held(tag),
                    held(still));
            seen.awaitComplete(Instant.now());
            relay.cut();
            seen.awaitLost("cannot reach");
            Instant now = Instant.now();
            IntStream.rangeClosed(1, 50).forEach(i -> tag.write(now.minusMillis(50 - i), i));
            relay.mend();
            seen.awaitValues(0, counting(0, 50));
            seen.awaitComplete(now);
            assertThat(seen.values(1)).containsExactly(1.0);
            assertThat(seen.gaps).isEmpty();
            seen.assertNeverOvertaken();
        }
    }

    @Test
    void theTimeBeforeTheServerStartedIsAGapThoughItsHistoryReachesBack() {
        PlantTag tag = plant.addScalar("restarted", "x", 1000);
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        IntStream.range(0, 3).forEach(i -> tag.write(row(i), i));
        tag.write(now, 3);
        Recorder seen = follow(connections.open(home, plant.endpoint()), Optional.of(row(0)), held(tag));
        seen.awaitValues(0, counting(0, 3));
        assertThat(seen.gaps).containsExactly(new Recorder.Gap(row(2), now, "the plant's server was down"));
    }

    @Test
    void waveformsAreBackfilledToo() {
        PlantTag tag = plant.addWaveform("wave", "x", 100);
        IntStream.rangeClosed(1, 40)
                .forEach(i -> tag.write(
                        row(i), DoubleStream.generate(() -> i).limit(20_480).toArray()));
        Recorder seen = follow(
                connections.open(home, plant.endpoint()),
                Optional.of(Instant.EPOCH),
                new Source.Tag(tag.address(), true, EVERY_SAMPLE));
        seen.awaitValues(0, counting(1, 40));
        assertThat(seen.readings(0)).allMatch(reading -> reading.values().length == 20_480);
    }

    @Test
    void tenThousandTagsShareASessionAndOneAssetLeavesUnnoticed() {
        Source source = connections.open(home, plant.endpoint(), "publishing", "250ms");
        List<PlantTag> tags = IntStream.range(0, 10_000)
                .mapToObj(i -> plant.addScalar("m" + i / 5, "s" + i % 5, 0))
                .toList();
        tags.forEach(tag -> tag.write(Instant.now(), 0));
        List<Recorder> assets = Stream.generate(Recorder::new).limit(2000).toList();
        List<Source.Subscription> subscriptions = IntStream.range(0, 2000)
                .mapToObj(i -> source.subscribe(
                        tags.subList(5 * i, 5 * i + 5).stream()
                                .map(SimulatedPlantTest::held)
                                .toList(),
                        Duration.ofSeconds(1),
                        Optional.empty(),
                        assets.get(i)))
                .toList();
        eventually(() -> assertThat(
                        assets.stream().allMatch(asset -> asset.all().size() == 5))
                .isTrue());
        subscriptions.get(0).close();
        for (int value = 1; value <= 3; value++) {
            for (PlantTag tag : tags) {
                tag.write(Instant.now(), value);
            }
        }
        eventually(() -> assertThat(
                        assets.stream().skip(1).allMatch(asset -> asset.all().size() == 20))
                .isTrue());
        assertThat(assets.get(0).all()).hasSize(5);
        assertThat(assets.subList(1, 2000))
                .allMatch(asset -> asset.values(4).equals(List.of(counting(0, 3))) && asset.gaps.isEmpty());
    }

    @Test
    void closingInAnOutageLeavesNoThreadAndCallsNoListener() throws IOException {
        PlantTag tag = plant.addScalar("closing", "x", 0);
        tag.write(Instant.now(), 1);
        try (Relay relay = new Relay(URI.create(plant.endpoint()).getPort())) {
            OpcUaSource source = connections.open(home, loopback(relay.port()), "name", "closing");
            Recorder seen = follow(source, Optional.empty(), held(tag));
            seen.awaitValues(0, 1.0);
            relay.cut();
            seen.awaitLost("lost the plant");
            source.close();
            eventually(() -> assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().endsWith("-closing")));
            int calls = seen.calls.get();

            relay.mend();
            tag.write(Instant.now(), 2);
            follow(connections.open(home, loopback(relay.port())), Optional.empty(), held(tag))
                    .awaitValues(0, 2.0);
            assertThat(seen.calls).hasValue(calls);
        }
    }

    @Test
    void aMendedEndpointTakesEffectForThoseAlreadyListening() {
        PlantTag tag = plant.addScalar("moved", "x", 0);
        tag.write(Instant.now(), 1);
        OpcUaSource source = connections.open(home, loopback(Ports.free()));
        Recorder seen = follow(source, Optional.empty(), held(tag));
        seen.awaitLost("cannot reach");
        source.reconfigure(settings(plant.endpoint()));
        seen.awaitValues(0, 1.0);
    }
}
