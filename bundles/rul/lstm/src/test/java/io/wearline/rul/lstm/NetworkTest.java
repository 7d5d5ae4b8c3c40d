package io.wearline.rul.lstm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearline.api.Data;
import io.wearline.numerics.Rng;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NetworkTest {
    @Test
    void oneCellFollowsTheGateEquations() {
        float[] fromInput = {0.5f, -0.25f, 1.5f, 0.75f};
        float[] fromState = {-1, 0.5f, 0.25f, 2};
        float[] bias = {0.125f, 1, -0.5f, 0};
        Network network = new Network(new float[][] {fromInput, fromState, bias, {3}, {-1}});
        List<float[]> steps = new ArrayList<>();
        double cell = 0;
        double state = 0;
        for (float input : new float[] {1, -2, 0.5f, 4000, -4000}) {
            double[] z = new double[4];
            for (int gate = 0; gate < z.length; gate++) {
                z[gate] = fromInput[gate] * input + fromState[gate] * state + bias[gate];
            }
            cell = logistic(z[1]) * cell + logistic(z[0]) * Math.tanh(z[2]);
            state = logistic(z[3]) * Math.tanh(cell);
            steps.add(new float[] {input});
            assertThat(network.output(steps)).isCloseTo(3 * state - 1, within(1e-6));
        }
    }

    @Test
    void keepsItsShapeAndWeightsThroughBytes() {
        Network network = Network.random(5, new int[] {7, 3}, new Rng(1));
        Network loaded = Network.load(Data.fromBytes(network.save().toBytes()));
        assertThat(loaded.inputs()).isEqualTo(5);
        assertThat(loaded.sizes()).containsExactly(7, 3);
        assertThat(loaded.tensors()).isDeepEqualTo(network.tensors());
    }

    private static double logistic(double x) {
        return (1 + Math.tanh(x / 2)) / 2;
    }
}
