package io.wearline.rul.lstm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.numerics.SignalScaler;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class WindowTest {
    private static final List<Life> LIVES = Fleets.lives(6);
    private static final Encoder ENCODER = Encoder.fit(SignalScaler.fit(Fleets.COLUMNS, LIVES, Progress.SILENT), LIVES);

    private static List<float[]> after(Observation... rows) {
        Window window = new Window(ENCODER, 50);
        Arrays.stream(rows).forEach(window::update);
        return window.steps();
    }

    @Test
    void rowsWithinOneStepAreAveraged() {
        assertThat(after(Observation.of(0, 0.2, -0.1, 0), Observation.of(0.25, 0.4, -0.3, 0)))
                .singleElement()
                .satisfies(step -> assertThat(step)
                        .containsExactly(
                                after(Observation.of(0.25, 0.3, -0.2, 0)).get(0), within(1e-3f)));
    }

    @Test
    void aMissingSignalFollowsTheOneThatItMovesWith() {
        float[] whole = after(Observation.of(0, 6, -6, 0)).get(0);
        float[] filled = after(Observation.of(0, 6, Double.NaN, 0)).get(0);
        assertThat(filled[1]).isCloseTo(whole[1], withinPercentage(30));
    }

    @Test
    void aRowThatLacksMostSignalsIsNotUsed() {
        assertThat(after(Observation.of(0, Double.NaN, Double.NaN, 0))).isEmpty();
    }

    @Test
    void aGlitchCountsAsMissing() {
        Observation first = Observation.of(0, 0, 0, 0);
        assertThat(after(first, Observation.of(1, 1e200, 0, 0)))
                .containsExactlyElementsOf(after(first, Observation.of(1, Double.NaN, 0, 0)));
    }

    @Test
    void aLastingJumpIsBelievedFromItsSecondRowAndHeldAtTheEdgeOfTraining() {
        List<float[]> steps =
                after(Observation.of(0, 0, 0, 0), Observation.of(1, 1e6, 0, 0), Observation.of(2, 1e6, 0, 0));
        assertThat(steps.get(2)[0]).isEqualTo(ENCODER.inputs(ENCODER.high(), 2)[0]);
    }
}
