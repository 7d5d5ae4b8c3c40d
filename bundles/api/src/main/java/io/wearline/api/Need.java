package io.wearline.api;

/** What a method cannot work without. The pipeline checks these before it calls the method. */
public enum Need {
    /** At least one limit. */
    LIMITS,
    /** Training on past lives. */
    FLEET,
    /** Exactly one signal; a health index can make one from many. */
    ONE_SIGNAL,
    /** At least one operating condition. */
    CONDITIONS,
    /** At least one waveform. */
    WAVEFORMS
}
