package io.wearline.stream.wire;

import io.wearline.api.runtime.Series;
import java.util.Locale;

/** The numbers in an assessment. A field has the name of the command line's column. */
public enum Quantity {
    HEALTH(Series.HEALTH),
    RUL_P05(Series.RUL_P05),
    RUL_P50(Series.RUL_P50),
    RUL_P95(Series.RUL_P95),
    RUL_MEAN(Series.RUL_MEAN),
    HORIZON(Series.HORIZON),
    AGE(Series.AGE),
    FAILURE_PROBABILITY(Series.FAILURE_PROBABILITY),
    REPLACE_IN(Series.REPLACE_IN),
    NEXT(Series.NEXT),
    STATE(Series.STATE);

    private final String field = name().toLowerCase(Locale.ROOT);
    private final String series;

    Quantity(String series) {
        this.series = series;
    }

    public String field() {
        return field;
    }

    /** Its name in a plant's reports. */
    public String series() {
        return series;
    }
}
