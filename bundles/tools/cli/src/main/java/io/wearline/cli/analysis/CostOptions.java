package io.wearline.cli.analysis;

import io.wearline.pipeline.Costs;
import java.util.Optional;
import picocli.CommandLine.Option;

/** What replacements cost. */
final class CostOptions {
    @Option(
            names = "--planned-cost",
            paramLabel = "COST",
            description = "The cost of a planned replacement. Default: 1.")
    Optional<Double> planned = Optional.empty();

    @Option(
            names = "--unplanned-cost",
            paramLabel = "COST",
            description = "The cost of a replacement after a failure. Default: ten planned ones.")
    Optional<Double> unplanned = Optional.empty();

    boolean given() {
        return planned.isPresent() || unplanned.isPresent();
    }

    Costs costs() {
        return new Costs(planned.orElse(1.0), unplanned.orElse(10 * planned.orElse(1.0)));
    }
}
