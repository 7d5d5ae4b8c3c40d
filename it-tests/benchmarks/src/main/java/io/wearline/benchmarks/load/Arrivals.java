package io.wearline.benchmarks.load;

import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** When each measured value reached the subscriber. Thread-safe. */
final class Arrivals {
    private final Script script;
    /** Milliseconds after the script's start, plus one so that 0 means never. */
    private final AtomicIntegerArray millis;

    Arrivals(Script script) {
        this.script = script;
        millis = new AtomicIntegerArray(Math.multiplyExact(script.tags(), script.seconds()));
    }

    Script script() {
        return script;
    }

    /** A value counts only if it is the very one that the plant sent at that scan. */
    void note(int tag, int scan, double value, long epochMillis) {
        if (script.isMeasured(scan) && value == script.value(tag, scan)) {
            millis.compareAndSet(
                    index(tag, scan), 0, (int) (epochMillis - script.start().toEpochMilli() + 1));
        }
    }

    OptionalLong epochMillis(int tag, int scan) {
        int noted = millis.get(index(tag, scan));
        return noted == 0
                ? OptionalLong.empty()
                : OptionalLong.of(script.start().toEpochMilli() + noted - 1);
    }

    private int index(int tag, int scan) {
        return scan * script.tags() + tag;
    }
}
