package io.wearline.api.runtime;

/** The names of the numbers in a {@link Report}. They are also the published tags' names. */
public final class Series {
    public static final String STAGE = "Stage";
    public static final String HEALTH = "Health";
    /** Like the other quantiles: in hours or counts, and infinite when beyond the horizon. */
    public static final String RUL_P05 = "RulP05";

    public static final String RUL_P50 = "RulP50";
    public static final String RUL_P95 = "RulP95";
    public static final String RUL_MEAN = "RulMean";
    public static final String HORIZON = "Horizon";
    public static final String AGE = "Age";
    /** The chance, from 0 to 1, of failing before the next planned outage. */
    public static final String FAILURE_PROBABILITY = "FailureProbability";
    /** The time until that outage. If it is beyond the horizon, the chance is only a lower bound. */
    public static final String OUTAGE_IN = "OutageIn";
    /** The time from now at which replacement has the least cost rate. */
    public static final String REPLACE_IN = "ReplaceIn";

    public static final String NEXT = "Next";
    public static final String STATE = "State";

    private Series() {}

    /** An input signal or condition, or a health index's output. */
    public static String signal(String name) {
        return "Signals/" + name;
    }

    /** One of a method's extra numbers. */
    public static String detail(String name) {
        return "Details/" + name;
    }
}
