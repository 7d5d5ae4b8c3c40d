package io.wearline.ingest.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearline.api.runtime.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.junit.jupiter.api.Test;

/** The rules of time, with the plant's clock in the test's hand. */
class FeedTest {
    private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");

    private final Recorder seen = new Recorder();

    private Feed feed(Map<String, String> options) {
        Duration period = Duration.ofSeconds(1);
        Feed feed =
                new Feed(List.of(TagSpec.parse(Connections.tag("x", options), period)), period, Optional.empty(), seen);
        feed.attach(new Feed.Link(
                Connections.settings("opc.tcp://127.0.0.1", "lateness", "300ms"), Optional.empty(), null));
        return feed;
    }

    private static void send(Feed feed, double value, long sourceSecond, long plantSecond) {
        Instant now = NOON.plusSeconds(plantSecond);
        feed.receive(
                feed.tags().get(0),
                new DataValue(new Variant(value), StatusCode.GOOD, new DateTime(NOON.plusSeconds(sourceSecond)), null),
                false,
                now,
                now);
        feed.advance(now);
    }

    @Test
    void completenessTrailsThePlantsClockByTheRevisedSamplingAndTheLateness() {
        Feed feed = feed(Map.of());
        feed.advance(NOON);
        assertThat(seen.complete).as("before the first value").isEqualTo(Instant.MIN);
        feed.monitored(feed.tags().get(0), Duration.ofSeconds(2));
        send(feed, 1, 0, 10);
        assertThat(seen.complete).isEqualTo(NOON.plusMillis(7700));
    }

    @Test
    void aLateValueKeepsItsTimeADuplicateIsDroppedAndAnOlderOneCountsFromNow() {
        Feed feed = feed(Map.of());
        send(feed, 1, 0, 10);
        send(feed, 2, 5, 11);
        send(feed, 2, 5, 12);
        send(feed, 3, 4, 13);
        assertThat(seen.values(0)).containsExactly(1.0, 2.0, 3.0);
        assertThat(seen.readings(0))
                .extracting(Reading::sourceTime)
                .containsExactly(NOON, NOON.plusSeconds(5), NOON.plusMillis(11_201));
    }

    @Test
    void theDatasOwnTimeMayRunAheadButNotBack() {
        Feed feed = feed(Connections.EVERY_SAMPLE);
        send(feed, 1, 1000, 0);
        send(feed, 2, 999, 1);
        send(feed, 1, 1001, 2);
        assertThat(seen.readings(0))
                .extracting(Reading::sourceTime)
                .containsExactly(NOON.plusSeconds(1000), NOON.plusSeconds(1001));
    }

    @Test
    void aPlantClockThatGoesBackIsReportedUntilItCatchesUp() {
        Feed feed = feed(Map.of());
        send(feed, 1, 0, 3600);
        Instant reached = seen.complete;
        feed.advance(NOON);
        assertThat(seen.lost).contains("clock has gone back");
        assertThat(seen.complete).isEqualTo(reached);
        feed.advance(NOON.plusSeconds(3601));
        assertThat(seen.lost).isNull();
    }
}
