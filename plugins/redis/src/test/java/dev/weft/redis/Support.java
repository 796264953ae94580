package dev.weft.redis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import dev.weft.pubsub.EventGap;
import dev.weft.pubsub.Topic;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** What the tests of this module share. */
final class Support {
    /** Long enough that a busy machine is never taken for a stalled Redis. */
    static final Duration PATIENT = Duration.ofSeconds(30);

    static final Duration RETENTION = Duration.ofMinutes(5);

    record Tick(@Min(0) int n) {}

    private Support() {}

    static String unique() {
        return UUID.randomUUID().toString();
    }

    static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < deadline, "The condition did not come true");
            pause(Duration.ofMillis(10));
        }
    }

    static void pause(Duration time) {
        try {
            Thread.sleep(time);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Repeats an action until Redis is reachable again. */
    static <T> T whenBack(Supplier<T> action) {
        AtomicReference<T> result = new AtomicReference<>();
        await(() -> {
            try {
                result.set(action.get());
                return true;
            } catch (RpcException e) {
                assertEquals("SERVICE_UNAVAILABLE", e.code());
                return false;
            }
        });
        return result.get();
    }

    static List<String> publish(Topic<Tick> topic, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(n -> topic.publish(new Tick(n)).orElse(""))
                .toList();
    }

    static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    static List<Integer> take(Iterator<Tick> ticks, int count) {
        return IntStream.range(0, count).mapToObj(i -> ticks.next().n()).toList();
    }

    static EventGap assertGap(EventGap.Reason reason, Executable action) {
        EventGap gap = assertThrows(EventGap.class, action);
        assertEquals(reason, gap.data().reason());
        return gap;
    }

    static void assertUnavailable(Executable action) {
        assertEquals(503, assertThrows(RpcException.class, action).status());
    }
}
