package io.wearline.ingest.opcua;

import static io.wearline.ingest.opcua.HandFeed.DAY;
import static io.wearline.ingest.opcua.HandFeed.YEAR;
import static io.wearline.ingest.opcua.HandFeed.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.wearline.api.runtime.Reading;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants whose clocks are set. */
class PlantClockTest {
    private static final String JUMPED = "the plant's clock jumped";

    private final HandFeed plant = new HandFeed(Map.of());
    private final Recorder seen = plant.seen;

    @Test
    void aClockThatGoesBackIsReportedUntilItCatchesUp() {
        plant.send(1, 0, 3600);
        Instant reached = seen.complete;
        plant.advance(0);
        assertThat(seen.lost).contains("clock has gone back");
        assertThat(seen.complete).isEqualTo(reached);
        plant.now = 3600;
        plant.advance(3600);
        assertThat(seen.lost).isNull();
        assertThat(seen.gaps).isEmpty();
    }

    @Test
    void theTimeForWhichAClockWasSetBackIsAGap() {
        plant.send(1, 0, 0);
        Instant reached = seen.complete;
        plant.advance(-YEAR);
        plant.now = 600;
        plant.advance(600);
        assertThat(seen.gaps).containsExactly(new Recorder.Gap(reached, at(600), JUMPED));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aJumpIntoOurFutureIsAnOutageUntilItIsUndone(boolean betweenSessions) {
        plant.send(1, 0, 0);
        Instant reached = seen.complete;
        if (betweenSessions) {
            plant.connect(YEAR);
        }
        plant.send(2, YEAR, YEAR);
        assertThat(seen.lost).contains("clock has jumped ahead");
        assertThat(seen.complete).isEqualTo(reached);

        plant.now = 600;
        plant.advance(600);
        plant.askedForHistory.forEach(answer -> answer.accept(HistoryPage.refused("it has no history")));
        plant.advance(601);
        assertThat(seen.lost).isNull();
        assertThat(seen.values(0)).containsExactly(1.0, 2.0);
        assertThat(seen.readings(0)).extracting(Reading::sourceTime).containsExactly(at(0), at(600));
        assertThat(seen.gaps).singleElement().satisfies(gap -> {
            assertThat(gap.from()).isBetween(reached, at(0));
            assertThat(gap.to()).isEqualTo(at(600));
        });
    }

    @Test
    void aJumpToOurTimeIsAGap() {
        plant.send(1, -YEAR, -YEAR);
        plant.advance(0);
        assertThat(seen.lost).isNull();
        assertThat(seen.gaps).containsExactly(new Recorder.Gap(at(-YEAR), at(0), JUMPED));
    }

    @Test
    void aSteadyLeadIsNoJumpHoweverLongTheOutage() {
        plant.send(1, 0, 3600);
        plant.now = YEAR;
        plant.advance(YEAR + 3600);
        assertThat(seen.complete).isAfter(at(YEAR));
        assertThat(seen.gaps).isEmpty();
    }

    @Test
    void atOurStartAClockFarAheadIsBelievedOnlyIfTheStoredRowsAreToo() {
        HandFeed jumped = new HandFeed(Map.of(), Optional.of(at(-60)));
        jumped.send(1, -DAY, YEAR);
        assertThat(jumped.seen.lost).contains("clock has jumped ahead");

        HandFeed always = new HandFeed(Map.of(), Optional.of(at(YEAR - 60)));
        always.send(1, -DAY, YEAR);
        assertThat(always.seen.complete).isAfter(at(YEAR - 1));
    }
}
