package io.wearline.segmentation;

/** What a regression minimises (Shiri 2024, eqs. 5.2 to 5.6). */
enum Loss {
    SQUARES,
    /** By reweighting with the residuals' reciprocals (Schlossmacher 1973). */
    ABSOLUTE,
    /** Tukey's biweight at 95 % efficiency. */
    BIWEIGHT,
    /** Student's t likelihood. */
    STUDENT;

    /** The least cost, and the noise's scale at the segment's two ends. */
    record Score(double cost, double firstScale, double lastScale) {}

    /** Leaves the line at its best fit. Only a likelihood can tell a scale that is {@code growing} along the line. */
    Score minimise(Regression line, boolean growing) {
        line.refit((i, r) -> 1);
        return switch (this) {
            case SQUARES -> {
                double variance = line.mean(r -> r * r);
                yield steady(variance * line.size(), Math.sqrt(variance));
            }
            case ABSOLUTE -> {
                double mean = approachMedian(line, 12);
                yield steady(mean * line.size(), mean * Math.sqrt(Math.PI / 2));
            }
            case BIWEIGHT -> biweight(line);
            case STUDENT -> new StudentLikelihood(line, approachMedian(line, 1), growing).maximise();
        };
    }

    /**
     * The weighted sum of squares of eq. 5.3 falls as more readings are rejected, so it cannot compare splits. The cost
     * is the logarithm of a tau-scale (Yohai and Zamar 1988), which charges for each rejection.
     */
    private static Score biweight(Regression line) {
        double scale = Math.max(line.floor(), approachMedian(line, 2));
        for (int round = 0; round < 5; round++) {
            scale = Math.max(line.floor(), scale * Math.sqrt(2 * meanLoss(line, 1.547 * scale)));
            double inverse = 1 / (4.685 * scale);
            line.refit((i, r) -> hump(r * inverse) * hump(r * inverse));
        }
        double variance = scale * scale * meanLoss(line, 4.685 * scale) + line.floor() * line.floor();
        return steady(line.size() * Math.log(variance), scale);
    }

    private static double meanLoss(Regression line, double width) {
        double inverse = 1 / width;
        return 1 - line.mean(r -> hump(r * inverse) * hump(r * inverse) * hump(r * inverse));
    }

    /** Takes some steps toward least absolute error, and returns the mean absolute residual. */
    private static double approachMedian(Regression line, int rounds) {
        double small = line.floor() + line.mean(Math::abs) / 100;
        for (int round = 0; round < rounds; round++) {
            line.refit((i, r) -> 1 / (Math.abs(r) + small));
        }
        return line.mean(Math::abs);
    }

    private static double hump(double u) {
        double height = 1 - u * u;
        return height > 0 ? height : 0;
    }

    private static Score steady(double cost, double scale) {
        return new Score(cost, scale, scale);
    }
}
