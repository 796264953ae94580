package dev.weft.retry;

import dev.weft.Invocation;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.TransportException;
import dev.weft.plugin.ClientPlugin;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * Repeats a link's failed calls, and resumes its broken streams after their last event. Immutable: each step returns a new
 * plugin.
 *
 * <pre>{@code
 * Link link = Links.rpc(transport).plugin(Retry.create().attempts(5)).build();
 * }</pre>
 *
 * <p>Only reads are repeated, which are the procedures with a GET or HEAD route, until you {@linkplain #repeatWrites allow
 * more}. A call whose input is a stream is never repeated. The wait is what the server asks for in {@code Retry-After}, and
 * otherwise a {@linkplain #backOff back-off}. Interruption and the call's deadline end it.
 *
 * <p>An instance among a call's {@linkplain dev.weft.CallOptions#withAttribute attributes} replaces that of the link for this call.
 */
public final class Retry implements ClientPlugin {
    // Written only on a fresh copy, before it is returned.
    int attempts = 3;
    Duration firstWait = Duration.ofMillis(200);
    Duration longestWait = Duration.ofSeconds(10);
    Duration budget = Duration.ofMinutes(5);
    Predicate<RuntimeException> failures = Retry::isTransient;
    Predicate<Signature> writes = procedure -> false;
    boolean refusedWrites;
    boolean restartsStreams;
    Consumer<Notice> listener = notice -> {};
    LongSupplier nanoTime = System::nanoTime;

    /** A failure that is about to be followed by another attempt. */
    public static final class Notice {
        private final Invocation call;
        private final int attempt;
        private final RuntimeException failure;
        private final Duration delay;

        Notice(Invocation call, int attempt, RuntimeException failure, Duration delay) {
            this.call = call;
            this.attempt = attempt;
            this.failure = failure;
            this.delay = delay;
        }

        /** Returns what failed. */
        public Invocation call() {
            return call;
        }

        /** Returns which attempt failed, from 1. A stream {@linkplain Retry#attempts counts anew} when it has worked. */
        public int attempt() {
            return attempt;
        }

        /** Returns why it failed. */
        public RuntimeException failure() {
            return failure;
        }

        /** Returns how long the caller will wait. */
        public Duration delay() {
            return delay;
        }

        @Override
        public String toString() {
            return "Attempt " + attempt + " at " + call + " failed with " + failure + "; the next is in " + delay;
        }
    }

    private Retry() {}

    /** Returns the plugin with its defaults. */
    public static Retry create() {
        return new Retry();
    }

    /** Returns whether a failure may pass: a failed or cut connection, 408, 429, or a status from 500 on other than 501. */
    public static boolean isTransient(RuntimeException failure) {
        return switch (failure) {
            case TransportException transport -> transport.status().isEmpty();
            case RpcException error ->
                error.status() == 408 || error.status() == 429 || (error.status() >= 500 && error.status() != 501);
            default -> false;
        };
    }

    /**
     * Sets how many attempts in a row may fail, the first included. A stream counts anew after each event, and when it
     * has stayed open for 10 seconds. The default is 3.
     *
     * @throws IllegalArgumentException if {@code count} is less than 1
     */
    public Retry attempts(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("attempts must be at least 1, but is " + count);
        }
        return change(copy -> copy.attempts = count);
    }

    /**
     * Sets the first wait, which doubles with each failure up to the longest. Each is stretched by up to a half, at random. The
     * retry time that a stream has sent replaces the first wait. The defaults are 200 ms and 10 seconds.
     *
     * @throws IllegalArgumentException if the first is negative or longer than the longest
     */
    public Retry backOff(Duration first, Duration longest) {
        if (first.isNegative() || first.compareTo(longest) > 0) {
            throw new IllegalArgumentException(
                    "The first wait must be from 0 to the longest, " + longest + ", but is " + first);
        }
        return change(copy -> {
            copy.firstWait = first;
            copy.longestWait = longest;
        });
    }

    /**
     * Sets how long after the first of a row of failures another attempt may start. A wait that would end later is not begun,
     * and the failure is thrown at once. The default is 5 minutes.
     *
     * @throws IllegalArgumentException if the time is not positive
     */
    public Retry budget(Duration time) {
        if (!time.isPositive()) {
            throw new IllegalArgumentException("budget must be positive, but is " + time);
        }
        return change(copy -> copy.budget = time);
    }

    /** Sets which failures are worth another attempt. The default is {@link #isTransient}. Cancellation never is. */
    public Retry failures(Predicate<RuntimeException> test) {
        Objects.requireNonNull(test, "test");
        return change(copy -> copy.failures = test);
    }

    /**
     * Treats the procedures that pass a test like reads, besides those that were allowed before. Allow only what is safe to
     * run twice, since a call that failed may have had its effect.
     */
    public Retry repeatWrites(Predicate<Signature> test) {
        return change(copy -> copy.writes = writes.or(test));
    }

    /**
     * Repeats any write that the server refused with 429 or 503 and a {@code Retry-After} header. Use it if your server sends
     * that only before a call has an effect, as a rate limit does.
     */
    public Retry repeatRefusedWrites() {
        return change(copy -> copy.refusedWrites = true);
    }

    /**
     * Starts a broken stream again although its events have no ids, which suits a feed of current values. By default it
     * fails, since its reader could miss events or get them twice without knowing.
     */
    public Retry restartStreams() {
        return change(copy -> copy.restartsStreams = true);
    }

    /** Tells a listener of each failure that will be retried, on the failed call's thread, after earlier listeners. */
    public Retry onRetry(Consumer<Notice> listener) {
        return change(copy -> copy.listener = this.listener.andThen(listener));
    }

    @Override
    public void install(Setup setup) {
        setup.interceptCalls((call, next) ->
                new Attempts(call.options().attributes().find(Retry.class).orElse(this), call, next).run());
        setup.intercept(Hints::collect);
    }

    private Retry change(Consumer<Retry> change) {
        Retry copy = new Retry();
        copy.attempts = attempts;
        copy.firstWait = firstWait;
        copy.longestWait = longestWait;
        copy.budget = budget;
        copy.failures = failures;
        copy.writes = writes;
        copy.refusedWrites = refusedWrites;
        copy.restartsStreams = restartsStreams;
        copy.listener = listener;
        copy.nanoTime = nanoTime;
        change.accept(copy);
        return copy;
    }
}
