package dev.weft.transport;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * The one clock behind all timeouts and keep-alives. Joining and leaving cost a set operation each, so a call that is over
 * before the next sweep pays for no timer. Its thread ends when there has been nothing to do for a while.
 */
final class Sweeper {
    static final long NEVER = Long.MAX_VALUE;

    private static final System.Logger LOG = System.getLogger("dev.weft");
    private static final long PERIOD_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final int IDLE_SWEEPS = 200;
    private static final long ORIGIN = System.nanoTime();
    private static final Set<Member> MEMBERS = ConcurrentHashMap.newKeySet();
    private static final AtomicBoolean RUNNING = new AtomicBoolean();

    interface Member {
        /** Does what is due. It must not block. */
        void sweep(long now);
    }

    private Sweeper() {}

    /** Returns nanoseconds on a scale that starts near 0, so that times can be compared directly. */
    static long now() {
        return System.nanoTime() - ORIGIN;
    }

    static long after(Duration wait) {
        long time = now() + TimeUnit.NANOSECONDS.convert(wait);
        return time < 0 && wait.isPositive() ? NEVER : time;
    }

    static boolean isPast(long time) {
        return now() >= time;
    }

    static void add(Member member) {
        MEMBERS.add(member);
        if (!RUNNING.get() && RUNNING.compareAndSet(false, true)) {
            // A platform thread keeps time even while every carrier thread is busy.
            Thread.ofPlatform()
                    .name("weft-sweeper")
                    .daemon()
                    .inheritInheritableThreadLocals(false)
                    .start(Sweeper::run);
        }
    }

    static void remove(Member member) {
        MEMBERS.remove(member);
    }

    static <T> List<T> all(Class<T> type) {
        return MEMBERS.stream().filter(type::isInstance).map(type::cast).toList();
    }

    private static void run() {
        do {
            int idle = 0;
            while (idle < IDLE_SWEEPS) {
                LockSupport.parkNanos(PERIOD_NANOS);
                idle = MEMBERS.isEmpty() ? idle + 1 : 0;
                sweep();
            }
            RUNNING.set(false);
        } while (!MEMBERS.isEmpty() && RUNNING.compareAndSet(false, true));
    }

    private static void sweep() {
        long now = now();
        for (Member member : MEMBERS) {
            try {
                member.sweep(now);
            } catch (RuntimeException | Error e) {
                LOG.log(Level.ERROR, "Cannot check a connection", e);
            }
        }
    }
}
