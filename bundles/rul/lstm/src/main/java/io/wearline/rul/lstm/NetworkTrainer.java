package io.wearline.rul.lstm;

import io.wearline.api.Progress;
import java.util.List;

/**
 * Fits the weights of networks. It is found with {@link java.util.ServiceLoader}, so that only whoever trains needs a
 * deep-learning library. Thread-safe; the same jobs give the same networks.
 */
public interface NetworkTrainer {
    /**
     * Trains a network for each job, in order. It keeps checkpoints in {@link Progress#checkpoints}, resumes from
     * those of the same jobs, and removes them once all are done.
     */
    List<Network> train(List<Job> jobs, Progress progress);

    /**
     * One life, step by step.
     *
     * @param exact how many labels, from the first, are known; the rest are lower bounds, as the life was censored
     */
    record Sequence(List<float[]> inputs, float[] labels, int exact) {}

    /**
     * How to train.
     *
     * @param window the most steps that the network is shown at once
     * @param windows how many windows to learn from in all
     * @param learningRate at its peak
     * @param dropout the share of outputs dropped between layers
     */
    record Plan(int window, long windows, double learningRate, double dropout, long seed) {}

    /** A network to train from its starting weights, for the least squared error. */
    record Job(Network start, List<Sequence> sequences, Plan plan) {}
}
