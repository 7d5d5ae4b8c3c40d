package io.wearline.segmentation;

/** How a hidden stage moves through a history. It holds its parameters, and learns them within EM. */
interface StageProcess {
    int STAGES = 3;

    /**
     * Replaces each row's stage probabilities with their posterior, and improves its own parameters.
     *
     * @param density each row's density under each stage, up to a factor for the row
     * @return the log-likelihood, up to those factors
     */
    double step(double[][] density, double[][] posterior);
}
