package io.wearline.publish.opcua;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Holds back the first server until the engine has described its assets. An HMI that reconnects sooner is told that its
 * tags are unknown, and many never ask again. Assets arrive one by one, so a pause is the only sign of the last.
 */
final class Opening {
    private static final Duration POLL = Duration.ofMillis(50);

    private final Board board;
    private final Duration pause;
    private final long deadlineNanos;
    private volatile boolean over;

    /** The limit counts from now. */
    Opening(Board board, Duration pause, Duration limit) {
        this.board = board;
        this.pause = pause;
        this.deadlineNanos = System.nanoTime() + limit.toNanos();
    }

    /** Once true, it stays so. */
    boolean isOver() {
        if (System.nanoTime() - deadlineNanos >= 0 || board.hasSettledFor(pause)) {
            over = true;
        }
        return over;
    }

    void await() {
        while (!isOver() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    void cancel() {
        over = true;
    }
}
