package dev.weft.peer;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/**
 * A time that may be spent waiting, guarded by the lock of its user. It is spent in slices, so a pause of the whole process,
 * in which those who are waited for could do nothing, costs only one of them.
 */
final class Patience {
    private static final int SLICES = 10;

    private final long wholeNanos;
    private long leftNanos;

    Patience(Duration whole) {
        this.wholeNanos = TimeUnit.NANOSECONDS.convert(whole);
        this.leftNanos = wholeNanos;
    }

    boolean remains() {
        return leftNanos > 0;
    }

    void renew() {
        leftNanos = wholeNanos;
    }

    /** Waits for a signal, or for one slice. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    void await(Condition condition) throws InterruptedException {
        long slice = Math.min(leftNanos, wholeNanos / SLICES);
        long unused = condition.awaitNanos(slice);
        leftNanos -= slice - Math.max(unused, 0);
    }
}
