package dev.weft.retry;

import dev.weft.CallOptions;
import dev.weft.Invocation;
import dev.weft.Link;
import dev.weft.Signature;
import dev.weft.schema.Absent;
import dev.weft.schema.Shape;
import dev.weft.stream.Emitter;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** All attempts at one call, and at its stream. */
final class Attempts {
    /** A stream that stays open this long has worked, even if it had nothing to say. */
    private static final Duration STEADY = Duration.ofSeconds(10);

    private final Retry policy;
    private final Invocation call;
    private final Link link;
    private final boolean repeatable;
    private final Hints hints = new Hints();
    private boolean delivered;
    private int failures;
    private long firstFailure;

    Attempts(Retry policy, Invocation call, Link link) {
        this.policy = policy;
        this.call = call;
        this.link = link;
        this.repeatable = isRead(call.procedure()) || policy.writes.test(call.procedure());
    }

    static boolean isRead(Signature procedure) {
        String method = procedure.route().method();
        return method.equals("GET") || method.equals("HEAD");
    }

    @Nullable
    Object run() {
        if (!(repeatable || policy.refusedWrites)
                || call.procedure().input().shape().unwrap() instanceof Shape.Stream) {
            return link.call(call);
        }
        Object output = open();
        if (!repeatable || !(output instanceof EventStream<?> first)) {
            return output;
        }
        return EventStream.<@Nullable Object, @Nullable Object>generateWithResult(
                        (Emitter<@Nullable Object> out) -> read(first, out))
                .onClose(first);
    }

    private @Nullable Object open() {
        while (true) {
            CallOptions options = call.options().withAttribute(hints);
            try {
                return link.call(call.withOptions(
                        hints.lastEventId().map(options::withLastEventId).orElse(options)));
            } catch (RuntimeException e) {
                awaitNextOrThrow(e);
            }
        }
    }

    private @Nullable Object read(EventStream<?> first, Emitter<@Nullable Object> out) {
        EventStream<?> stream = first;
        while (true) {
            long opened = policy.nanoTime.getAsLong();
            try {
                stream.forEachEvent(event -> deliver(event, out));
                return stream instanceof ResultStream<?, ?> ended ? ended.result() : Absent.VALUE;
            } catch (RuntimeException e) {
                if (delivered && hints.lastEventId().isEmpty() && !policy.restartsStreams) {
                    throw e;
                }
                if (policy.nanoTime.getAsLong() - opened >= STEADY.toNanos()) {
                    failures = 0;
                }
                awaitNextOrThrow(e);
            }
            stream = (EventStream<?>) Objects.requireNonNull(open());
        }
    }

    private void deliver(Event<?> event, Emitter<@Nullable Object> out) {
        hints.note(event);
        delivered = true;
        failures = 0;
        out.emitEvent(event.<@Nullable Object>withValue(event.value()));
    }

    private void awaitNextOrThrow(RuntimeException failure) {
        Optional<Duration> asked = hints.takeRetryAfter();
        if (failure instanceof CancellationException
                || Thread.currentThread().isInterrupted()
                || !(repeatable || asked.isPresent())
                || !policy.failures.test(failure)) {
            throw failure;
        }
        if (failures++ == 0) {
            firstFailure = policy.nanoTime.getAsLong();
        }
        Duration delay = asked.isPresent() ? asked.get() : backOff();
        if (failures >= policy.attempts
                || delay.compareTo(policy.budget.minusNanos(policy.nanoTime.getAsLong() - firstFailure)) > 0) {
            throw failure;
        }
        policy.listener.accept(new Retry.Notice(call, failures, failure, delay));
        try {
            Thread.sleep(delay);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            var cancelled = new CancellationException("The call was interrupted while it waited for its next attempt");
            cancelled.initCause(failure);
            throw cancelled;
        }
    }

    /** Jitter only lengthens a wait, so that a client never comes back sooner than a stream has asked. */
    private Duration backOff() {
        double first = (double) TimeUnit.NANOSECONDS.convert(hints.retry().orElse(policy.firstWait));
        double longest = Math.max(first, (double) TimeUnit.NANOSECONDS.convert(policy.longestWait));
        double wait = Math.min(longest, Math.scalb(first, failures - 1));
        return Duration.ofNanos((long) (wait * ThreadLocalRandom.current().nextDouble(1, 1.5)));
    }
}
