package io.wearline.rul.boosted;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.RemainingLife;
import io.wearline.numerics.Spread;
import java.util.Optional;

/**
 * All that training learnt. Immutable.
 *
 * @param scale the time that an answer of 1 from the forest stands for
 * @param horizon the cap on the labels
 */
record Model(Channels channels, Forest forest, double scale, Spread spread, double horizon) {
    /** With no usable row for this share of the median life, there is no answer. */
    private static final double MAX_SILENCE = 0.05;

    /** The life left at an age, which may lie after the history's last usable row. */
    Optional<RemainingLife> remainingLife(History history, double age) {
        double silence = age - history.lastAge();
        if (!(silence <= MAX_SILENCE * channels.lifetime())) {
            return Optional.empty();
        }
        double answer = Math.max(0, forest.predict(history.features()) * scale);
        return Optional.of(spread.remainingLife(answer, silence, channels.lifetime(), horizon));
    }

    Data save() {
        return Data.builder()
                .put("channels", channels.save())
                .put("forest", forest.save())
                .put("scale", scale)
                .put("spread", spread.save())
                .put("horizon", horizon)
                .build();
    }

    static Model load(Columns columns, Data data) {
        return new Model(
                Channels.load(columns, data.child("channels")),
                Forest.load(data.child("forest")),
                data.number("scale"),
                Spread.load(data.child("spread")),
                data.number("horizon"));
    }
}
