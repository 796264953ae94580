package dev.weft.pubsub;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.RpcException;
import dev.weft.stream.EventStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** What is particular to memory. The suite that runs over all back ends is in {@code weft-redis}. */
class MemoryTopicsTest {
    private static final Duration HOUR = Duration.ofHours(1);

    private final AtomicLong clock = new AtomicLong();
    private final MemoryBroker broker = MemoryBroker.retaining(HOUR, 3, clock::get);
    private final Topics topics = Topics.of(broker);
    private final Topic<Tick> topic = topics.topic("ticks", Tick.class);

    record Tick(int n) {}

    @AfterEach
    void close() {
        topics.close();
    }

    private static void assertRefused(String message, Executable action) {
        assertEquals(
                message, assertThrows(IllegalArgumentException.class, action).getMessage());
    }

    @Test
    void anEventIsKeptUntilItIsAsOldAsTheRetention() {
        Optional<String> start = Optional.of(topic.position());
        topic.publish(new Tick(1));
        clock.addAndGet(HOUR.toNanos() - 1);
        assertEquals(new Tick(1), topic.subscribe(start).iterator().next());
        clock.incrementAndGet();
        assertThrows(EventGap.class, () -> topic.subscribe(start));
    }

    @Test
    void aTopicKeepsItsMaximumOfEventsAndNoMore() {
        Optional<String> start = Optional.of(topic.position());
        IntStream.range(0, 3).forEach(n -> topic.publish(new Tick(n)));
        assertEquals(new Tick(0), topic.subscribe(start).iterator().next());
        topic.publish(new Tick(3));
        assertEquals(
                "Events may have been missed: the events after the last id are no longer retained",
                assertThrows(EventGap.class, () -> topic.subscribe(start)).getMessage());
    }

    @Test
    void aSubscriberThatIsSlowerThanTheRetentionGetsItsBufferAndThenAGap() {
        var ticks = topic.buffer(2).subscribe().iterator();
        IntStream.range(0, 6).forEach(n -> topic.publish(new Tick(n)));
        assertEquals(List.of(new Tick(0), new Tick(1)), List.of(ticks.next(), ticks.next()));
        assertEquals(
                EventGap.Reason.NOT_RETAINED,
                assertThrows(EventGap.class, ticks::next).data().reason());
    }

    @Test
    void anIdFromBeforeARestartIsAGap() {
        Optional<String> old = topic.publish(new Tick(1));
        try (Topics restarted = Topics.inMemory(HOUR)) {
            Topic<Tick> again = restarted.topic("ticks", Tick.class);
            again.publish(new Tick(1));
            again.publish(new Tick(2));
            assertThrows(EventGap.class, () -> again.subscribe(old));
        }
    }

    @Test
    void idleTopicsAreForgottenAndSubscribedOnesAreNot() {
        EventStream<Tick> stream = topic.subscribe();
        Optional<String> last = topic.publish(new Tick(1));
        IntStream.range(0, 1000)
                .forEach(n -> topics.topic("room:" + n, Tick.class).publish(new Tick(n)));
        clock.addAndGet(HOUR.toNanos());
        broker.sweep();
        assertEquals(1, broker.topics());
        stream.close();
        topic.subscribe(last).close();
        clock.addAndGet(HOUR.toNanos());
        broker.sweep();
        assertEquals(0, broker.topics());
    }

    @Test
    void expiredTopicsGoWithoutFurtherUse() throws InterruptedException {
        MemoryBroker brief = MemoryBroker.retaining(Duration.ofMillis(100), 3, System::nanoTime);
        Topics.of(brief).topic("ticks", Tick.class).publish(new Tick(1));
        for (int i = 0; i < 3000 && brief.topics() > 0; i++) {
            Thread.sleep(20);
        }
        assertEquals(0, brief.topics());
    }

    @Test
    void withoutRetentionTheValueItselfIsHandedOverAndNothingIsKept() {
        MemoryBroker light = MemoryBroker.withoutRetention();
        Topic<Tick> ticks = Topics.of(light).topic("ticks", Tick.class);
        ticks.publish(new Tick(0));
        ticks.subscribe().close();
        assertEquals(0, light.topics());
        var stream = ticks.subscribe().iterator();
        Tick tick = new Tick(1);
        ticks.publish(tick);
        light.close();
        assertSame(tick, stream.next());
        assertEquals(503, assertThrows(RpcException.class, stream::next).status());
    }

    @Test
    void theDefaultBufferHolds1024Events() {
        Topic<Tick> ticks = Topics.inMemory().topic("ticks", Tick.class);
        EventStream<Tick> stream = ticks.subscribe();
        IntStream.range(0, 1025).forEach(n -> ticks.publish(new Tick(n)));
        List<Tick> received = new ArrayList<>();
        assertThrows(EventGap.class, () -> stream.forEach(received::add));
        assertEquals(1024, received.size());
    }

    @Test
    void badArgumentsAreNamed() {
        assertEquals(1024, topics.topic("x".repeat(1024), Tick.class).name().length());
        assertRefused(
                "A topic's name must have 1 to 1024 characters, but has 1025",
                () -> topics.topic("x".repeat(1025), Tick.class));
        assertRefused("A topic's name must have 1 to 1024 characters, but has 0", () -> topics.topic("", Tick.class));
        assertRefused("A topic's name cannot hold half of a surrogate pair", () -> topics.topic("a\ud800", Tick.class));
        assertRefused("A buffer must hold at least 1 event, but is 0", () -> topic.buffer(0));
        assertRefused("retention must be from 1 ms to 3650 days, but is PT0S", () -> Topics.inMemory(Duration.ZERO));
        assertRefused("maxEvents must be at least 1, but is 0", () -> Topics.inMemory(HOUR, 0));
    }
}
