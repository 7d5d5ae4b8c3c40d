package io.wearline.segmentation;

import java.util.List;
import java.util.Optional;

/** Every offline method. */
public final class Segmenters {
    private static final List<Segmenter> ALL = List.of(
            new CurveSegmenter("student-t", "the likelihood of heavy-tailed noise", Loss.STUDENT),
            new CurveSegmenter("ols", "least squares", Loss.SQUARES),
            new CurveSegmenter("irls", "least squares with Tukey's biweight", Loss.BIWEIGHT),
            new CurveSegmenter("lae", "least absolute error", Loss.ABSOLUTE),
            new GaussianSegmenter(),
            new HiddenSegmenter("hmmr", "a hidden Markov chain", MarkovStages::new),
            new HiddenSegmenter("hlp", "a hidden logistic process", LogisticStages::new),
            new PeltSegmenter());

    private Segmenters() {}

    public static List<Segmenter> all() {
        return ALL;
    }

    public static Optional<Segmenter> find(String id) {
        return ALL.stream()
                .filter(method -> method.description().id().equals(id))
                .findFirst();
    }
}
