package io.wearline.ingest.opcua;

import static io.wearline.ingest.opcua.Connections.EVERY_SAMPLE;
import static io.wearline.ingest.opcua.HandFeed.DAY;
import static io.wearline.ingest.opcua.HandFeed.YEAR;
import static io.wearline.ingest.opcua.HandFeed.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.wearline.api.runtime.Reading;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tags whose time is the data's own. */
class DataClockTest {
    private final HandFeed plant = new HandFeed(EVERY_SAMPLE);
    private final Recorder seen = plant.seen;

    @BeforeEach
    void keepNoHistory() {
        plant.tag.mayHaveHistory = false;
    }

    @Test
    void timeMayRunAheadButASampleThatGoesBackIsAProblemUntilTheNext() {
        plant.send(1, 1000, 0);
        plant.send(1, 999, 1);
        assertThat(seen.problems.get(0)).contains("s=x", "Check the device's clock");
        plant.send(1, 1001, 2);
        assertThat(seen.problems).isEmpty();
        assertThat(seen.readings(0)).extracting(Reading::sourceTime).containsExactly(at(1000), at(1001));
    }

    @Test
    void samplesThatStayBehindTheStoredRowsAreAProblem() {
        HandFeed resumed = new HandFeed(EVERY_SAMPLE, Optional.of(at(0)));
        resumed.send(1, -DAY, 0);
        assertThat(resumed.seen.problems).as("it may only be slow").isEmpty();
        resumed.send(2, -DAY + 1, 1);
        assertThat(resumed.seen.problems).containsKey(0);
    }

    @Test
    void aLoneSampleFarInTheFutureIsRefused() {
        plant.send(1, 0, 0);
        plant.send(2, 73 * YEAR, 1);
        assertThat(seen.problems.get(0)).contains("far in the future");
        plant.advance(10);
        plant.advance(20);
        plant.send(3, 21, 21);
        assertThat(seen.values(0)).containsExactly(1.0, 3.0);
        assertThat(seen.problems).isEmpty();
        seen.assertNeverOvertaken();
    }

    @Test
    void aLongStepCountsAtOnceInThePastAndInTheFutureWhenASecondSampleFollows() {
        plant.send(1, -20 * YEAR, 0);
        plant.send(2, -YEAR, 1);
        assertThat(seen.values(0)).containsExactly(1.0, 2.0);
        plant.send(3, YEAR, 2);
        plant.send(4, YEAR + 1, 3);
        assertThat(seen.values(0)).containsExactly(1.0, 2.0, 3.0, 4.0);
    }

    @Test
    void thePlantsClockDoesNotMatter() {
        plant.send(1, 0, 0);
        plant.send(2, 1, YEAR);
        assertThat(seen.values(0)).containsExactly(1.0, 2.0);
        assertThat(seen.losses).hasValue(0);
    }

    @Test
    void aTagThatReturnsWithItsOldSampleIsWellAgain() {
        plant.send(1, 0, 0);
        plant.feed.fail(plant.tag, "no such tag");
        plant.advance(1);
        assertThat(seen.problems).containsKey(0);
        plant.send(1, 0, 2);
        plant.send(1, 0, 3);
        assertThat(seen.problems).isEmpty();
        assertThat(seen.readings(0)).extracting(Reading::sourceTime).containsExactly(at(0), at(0));
    }
}
