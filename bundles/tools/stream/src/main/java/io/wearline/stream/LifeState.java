package io.wearline.stream;

import io.wearline.api.Data;
import io.wearline.api.InputException;
import io.wearline.pipeline.AgeMap;
import io.wearline.stream.wire.ObservationMessage;
import io.wearline.stream.wire.Stamp;

/** All that is stored of an asset's present life, but for its {@link History}. */
final class LifeState {
    private static final int FORMAT = 1;

    final long life;
    final Meter meter;
    /** The readings of the meter at the first row that counted and at the last row of all. */
    private double origin = Double.NaN;

    private double reading = Double.NEGATIVE_INFINITY;
    private double time = Double.NEGATIVE_INFINITY;
    private final AgeMap ageMap;
    /** From the origin to the last row that counted; negative before the first. */
    double elapsed = -1;

    int chunks;
    long historyBytes;
    boolean historyDropped;
    /** The model that made the tracker; empty if there is none. */
    String digest = "";

    Data tracker = Data.EMPTY;
    /** The edition that cannot follow this life, if there is one, and why. */
    String refused = "";

    String cause = "";

    LifeState(long life, Meter meter) {
        this.life = life;
        this.meter = meter;
        ageMap = new AgeMap(meter == Meter.COUNT);
    }

    /** Moves on to a row, and tells whether a model is to see it. Throws {@link InputException} if it does not follow the last. */
    boolean advance(ObservationMessage row) {
        if (Meter.of(row) != meter) {
            throw new InputException("this life's age comes from %s, not from %s. Keep to it, or raise 'life'."
                    .formatted(meter.wording, Meter.of(row).wording));
        }
        if (row.time().value() <= time) {
            throw new InputException(
                    "'time' is %s, which is not after the asset's last, %s. Send its rows once and in order, or raise 'life'."
                            .formatted(row.time(), new Stamp(time, meter != Meter.NUMBER)));
        }
        if (Meter.read(row) < reading) {
            throw new InputException(meter.wording + " has fallen. Undo the meter's roll-over, or raise 'life'.");
        }
        time = row.time().value();
        reading = Meter.read(row);
        if (!row.running() || reading - origin <= elapsed) {
            return false;
        }
        origin = Double.isNaN(origin) ? reading : origin;
        elapsed = reading - origin;
        if (meter != Meter.NUMBER) {
            ageMap.add(elapsed, row.time().instant());
        }
        return true;
    }

    /** The time at which the life reached an age, given in an assessment's unit. */
    Stamp timeAt(double age) {
        return meter == Meter.NUMBER
                ? new Stamp(origin + age, false)
                : Stamp.of(ageMap.timeAt(Math.min(elapsed, age * meter.unit())));
    }

    void dropTracker() {
        digest = "";
        tracker = Data.EMPTY;
    }

    byte[] toBytes() {
        return Data.builder()
                .put("format", FORMAT)
                .put("life", life)
                .put("meter", meter.name())
                .put("origin", origin)
                .put("reading", reading)
                .put("time", time)
                .put("ageMap", ageMap.save())
                .put("elapsed", elapsed)
                .put("chunks", chunks)
                .put("historyBytes", historyBytes)
                .put("historyDropped", historyDropped)
                .put("digest", digest)
                .put("tracker", tracker)
                .put("refused", refused)
                .put("cause", cause)
                .build()
                .toBytes();
    }

    /** State that cannot be read stops the instance: it is no fault of the row in hand. */
    static LifeState fromBytes(byte[] bytes) {
        try {
            Data data = Data.fromBytes(bytes);
            if (data.integer("format") > FORMAT) {
                throw new IllegalStateException("a newer release wrote this application's state. Upgrade Wearline.");
            }
            LifeState state = new LifeState(data.whole("life"), Meter.valueOf(data.text("meter")));
            state.origin = data.number("origin");
            state.reading = data.number("reading");
            state.time = data.number("time");
            state.ageMap.restore(data.child("ageMap"));
            state.elapsed = data.number("elapsed");
            state.chunks = data.integer("chunks");
            state.historyBytes = data.whole("historyBytes");
            state.historyDropped = data.flag("historyDropped");
            state.digest = data.text("digest");
            state.tracker = data.child("tracker");
            state.refused = data.text("refused");
            state.cause = data.text("cause");
            return state;
        } catch (InputException damaged) {
            throw new IllegalStateException("an asset's stored state cannot be read", damaged);
        }
    }
}
