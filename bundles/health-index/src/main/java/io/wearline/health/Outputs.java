package io.wearline.health;

import io.wearline.api.Columns;
import io.wearline.api.Limit;
import java.util.List;

/** The columns that indices put out. */
final class Outputs {
    private Outputs() {}

    /** These signals, with those of the input's limits that name one of them. */
    static Columns keeping(Columns input, List<String> signals) {
        return of(
                input,
                signals,
                input.limits().stream()
                        .filter(limit -> signals.contains(limit.signal()))
                        .toList());
    }

    static Columns of(Columns input, List<String> signals, List<Limit> limits) {
        return new Columns(signals, input.conditions(), List.of(), limits);
    }
}
