package io.wearline.api;

import java.util.List;

/** The names behind an {@link Observation}'s arrays, and the limits on its signals. */
public record Columns(List<String> signals, List<String> conditions, List<String> waveforms, List<Limit> limits) {
    public Columns {
        signals = List.copyOf(signals);
        conditions = List.copyOf(conditions);
        waveforms = List.copyOf(waveforms);
        limits = List.copyOf(limits);
    }

    /** Signals and limits alone. */
    public static Columns of(List<String> signals, List<Limit> limits) {
        return new Columns(signals, List.of(), List.of(), limits);
    }

    /** A signal's limits: none, one, or an upper and a lower one. */
    public List<Limit> limitsOf(int signal) {
        return limits.stream()
                .filter(limit -> limit.signal().equals(signals.get(signal)))
                .toList();
    }
}
