package io.wearline.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class DataTest {
    private static final Data SAMPLE = Data.builder()
            .put("number", -0.0)
            .put("whole", Long.MIN_VALUE)
            .put("flag", true)
            .put("text", "Lüfter 3")
            .put("numbers", new double[] {Double.NaN, Double.MIN_VALUE, Double.NEGATIVE_INFINITY})
            .put("matrix", new double[][] {{1}, {}})
            .putTexts("texts", List.of("", "b"))
            .putChildren(
                    "children", List.of(Data.builder().put("child", Data.EMPTY).build()))
            .build();

    @Test
    void comesBackFromBytesExactly() {
        Data copy = Data.fromBytes(SAMPLE.toBytes());
        assertThat(copy).isEqualTo(SAMPLE);
        assertThat(copy.whole("whole")).isEqualTo(Long.MIN_VALUE);
        assertThat(copy.text("text")).isEqualTo("Lüfter 3");
        assertThat(copy.numbers("numbers")).containsExactly(Double.NaN, Double.MIN_VALUE, Double.NEGATIVE_INFINITY);
        assertThat(copy.children("children").get(0).child("child").isEmpty()).isTrue();
    }

    @Test
    void everyTruncationIsAClearError() {
        byte[] bytes = SAMPLE.toBytes();
        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> Data.fromBytes(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("damaged");
        }
    }

    @Test
    void cannotBeChangedThroughItsArrays() {
        SAMPLE.matrix("matrix")[0][0] = 9;
        assertThat(SAMPLE.matrix("matrix")[0][0]).isEqualTo(1);
    }
}
