package io.wearline.rul.lstm;

import io.wearline.api.Data;
import io.wearline.numerics.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stacked LSTM layers and a linear output, with a forward pass in plain Java. Immutable and thread-safe.
 *
 * <p>The tensors are laid out as in PyTorch, row by row. Each layer of h cells has three: input weights (4h × inputs),
 * recurrent weights (4h × h) and a bias (4h), with the gates in the order input, forget, candidate, output. The
 * output's weights and its bias come last.
 */
public final class Network {
    /** The tensors of one layer. */
    public static final int TENSORS_PER_LAYER = 3;

    private static final int GATES = 4;

    private final float[][] tensors;
    private final List<Layer> layers = new ArrayList<>();

    /** Takes over the tensors, whose lengths give the network's shape. */
    public Network(float[][] tensors) {
        this.tensors = tensors;
        for (int t = 0; t + TENSORS_PER_LAYER < tensors.length; t += TENSORS_PER_LAYER) {
            float[] bias = tensors[t + 2];
            layers.add(new Layer(columns(tensors[t], bias.length), columns(tensors[t + 1], bias.length), bias));
        }
    }

    /** Weights uniform within 1/√(fan-in), and forget gates that start open (Jozefowicz et al. 2015). */
    public static Network random(int inputs, int[] sizes, Rng rng) {
        List<float[]> tensors = new ArrayList<>();
        int below = inputs;
        for (int size : sizes) {
            tensors.add(uniform(GATES * size, below, rng));
            tensors.add(uniform(GATES * size, size, rng));
            float[] bias = new float[GATES * size];
            Arrays.fill(bias, size, 2 * size, 1);
            tensors.add(bias);
            below = size;
        }
        tensors.add(uniform(1, below, rng));
        tensors.add(new float[] {0.5f});
        return new Network(tensors.toArray(float[][]::new));
    }

    private static float[] uniform(int rows, int columns, Rng rng) {
        float[] values = new float[rows * columns];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) ((2 * rng.nextDouble() - 1) / Math.sqrt(columns));
        }
        return values;
    }

    private static float[][] columns(float[] matrix, int rows) {
        float[][] columns = new float[matrix.length / rows][rows];
        for (int i = 0; i < matrix.length; i++) {
            columns[i % columns.length][i / columns.length] = matrix[i];
        }
        return columns;
    }

    public int inputs() {
        return layers.get(0).fromInput().length;
    }

    /** The number of cells in each layer. */
    public int[] sizes() {
        return layers.stream().mapToInt(layer -> layer.fromState().length).toArray();
    }

    /** A copy of the tensors. */
    public float[][] tensors() {
        return Arrays.stream(tensors).map(float[]::clone).toArray(float[][]::new);
    }

    /** The output after the last of one or more steps, starting from a state of zeros. */
    public double output(List<float[]> steps) {
        List<float[]> states = steps;
        for (Layer layer : layers) {
            states = layer.run(states);
        }
        float[] last = states.get(states.size() - 1);
        double sum = tensors[tensors.length - 1][0];
        for (int i = 0; i < last.length; i++) {
            sum += tensors[tensors.length - 2][i] * last[i];
        }
        return sum;
    }

    public Data save() {
        return saveTensors(tensors);
    }

    public static Network load(Data data) {
        return new Network(loadTensors(data));
    }

    /** Stores arrays of any lengths, without loss. */
    public static Data saveTensors(float[][] tensors) {
        List<Data> children = Arrays.stream(tensors)
                .map(tensor -> Data.builder()
                        .put(
                                "values",
                                IntStream.range(0, tensor.length)
                                        .mapToDouble(i -> tensor[i])
                                        .toArray())
                        .build())
                .toList();
        return Data.builder().putChildren("tensors", children).build();
    }

    public static float[][] loadTensors(Data data) {
        return data.children("tensors").stream()
                .map(child -> floats(child.numbers("values")))
                .toArray(float[][]::new);
    }

    static float[] floats(double[] values) {
        float[] narrow = new float[values.length];
        for (int i = 0; i < narrow.length; i++) {
            narrow[i] = (float) values[i];
        }
        return narrow;
    }

    /** Weights are held column by column, which turns each product into loops that the JIT vectorises. */
    private record Layer(float[][] fromInput, float[][] fromState, float[] bias) {
        /** {@code c = f c + i g} and {@code h = o tanh(c)}, at every step. */
        List<float[]> run(List<float[]> inputs) {
            int size = fromState.length;
            List<float[]> states = new ArrayList<>(inputs.size());
            float[] gates = new float[bias.length];
            float[] state = new float[size];
            double[] cells = new double[size];
            for (float[] input : inputs) {
                System.arraycopy(bias, 0, gates, 0, gates.length);
                addProduct(gates, fromInput, input);
                addProduct(gates, fromState, state);
                state = new float[size];
                for (int i = 0; i < size; i++) {
                    cells[i] = sigmoid(gates[size + i]) * cells[i] + sigmoid(gates[i]) * tanh(gates[2 * size + i]);
                    state[i] = (float) (sigmoid(gates[3 * size + i]) * tanh(cells[i]));
                }
                states.add(state);
            }
            return states;
        }

        private static void addProduct(float[] sum, float[][] columns, float[] vector) {
            for (int j = 0; j < columns.length; j++) {
                float[] column = columns[j];
                float factor = vector[j];
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += factor * column[i];
                }
            }
        }

        private static double sigmoid(double x) {
            return 1 / (1 + Math.exp(-x));
        }

        /** Through {@code exp}, which the JIT has an intrinsic for: {@link Math#tanh} is a native call. */
        private static double tanh(double x) {
            return 2 * sigmoid(2 * x) - 1;
        }
    }
}
