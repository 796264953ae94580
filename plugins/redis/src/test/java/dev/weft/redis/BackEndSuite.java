package dev.weft.redis;

import static dev.weft.pubsub.EventGap.Reason.NOT_RETAINED;
import static dev.weft.pubsub.EventGap.Reason.TOO_SLOW;
import static dev.weft.pubsub.EventGap.Reason.UNREADABLE;
import static dev.weft.redis.Support.PATIENT;
import static dev.weft.redis.Support.RETENTION;
import static dev.weft.redis.Support.assertGap;
import static dev.weft.redis.Support.assertUnavailable;
import static dev.weft.redis.Support.await;
import static dev.weft.redis.Support.pause;
import static dev.weft.redis.Support.publish;
import static dev.weft.redis.Support.range;
import static dev.weft.redis.Support.take;
import static dev.weft.redis.Support.unique;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.pubsub.EventGap;
import dev.weft.pubsub.Subscription;
import dev.weft.pubsub.Topic;
import dev.weft.pubsub.Topics;
import dev.weft.ratelimit.Decision;
import dev.weft.ratelimit.RateLimiter;
import dev.weft.redis.Support.Tick;
import dev.weft.schema.ValidationException;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What topics and limiters do on every back end. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BackEndSuite {
    private final List<Topics> opened = new ArrayList<>();

    record Word(String text) {}

    /** Returns topics, which keep nothing if the retention is zero. */
    abstract Topics open(Duration retention);

    abstract RateLimiter limiter(int limit, Duration window);

    /** Stores the ticks from 0 to one less than the count. */
    void fill(Topic<Tick> topic, int count) {
        publish(topic, 0, count);
    }

    Topics topics(Duration retention) {
        opened.add(open(retention));
        return opened.getLast();
    }

    Topic<Tick> topic(Duration retention) {
        return topics(retention).topic(unique(), Tick.class);
    }

    @AfterEach
    void closeTopics() {
        opened.forEach(Topics::close);
        opened.clear();
    }

    @Test
    void aSubscriptionIsLiveBeforeItIsReadAndGetsOnlyItsOwnLaterEvents() {
        Topics topics = topics(RETENTION);
        Topic<Tick> topic = topics.topic("{ż} *" + unique(), Tick.class);
        topic.subscribe();
        publish(topic, 0, 1);
        var events = topic.subscribe().events().iterator();
        publish(topics.topic(topic.name() + "2", Tick.class), 1, 2);
        assertThrows(ValidationException.class, () -> topic.publish(new Tick(-1)));
        String id = topic.publish(new Tick(2)).orElseThrow();
        assertEquals(Event.of(new Tick(2)).withId(id), events.next());
    }

    @Test
    void metadataTravelsBesideTheValue() {
        Event<Tick> event = Event.of(new Tick(1))
                .withId("own")
                .withRetry(Duration.ofMillis(500))
                .withComment("a \"b\"");
        for (Duration retention : List.of(Duration.ZERO, RETENTION)) {
            Topic<Tick> topic = topic(retention);
            var events = topic.subscribe().events().iterator();
            Optional<String> id = topic.publishEvent(event);
            assertEquals(retention.isZero(), id.isEmpty());
            assertEquals(event.withId(id.orElse("own")), events.next());
        }
    }

    @Test
    void resumingWhileEventsArePublishedHasNoGapAndNoRepeat() {
        Topic<Tick> topic = topic(RETENTION);
        List<String> ids = publish(topic, 0, 20);
        var publishing = CompletableFuture.runAsync(() -> publish(topic, 20, 300));
        var streams = ids.stream().map(id -> topic.subscribe(Optional.of(id))).toList();
        for (int i = 0; i < 20; i++) {
            assertEquals(range(i + 1, 300), take(streams.get(i).iterator(), 299 - i));
        }
        publishing.join();
    }

    @Test
    void aPositionOnAnEmptyTopicMissesNothing() {
        Topic<Tick> topic = topic(RETENTION);
        String position = topic.position();
        publish(topic, 0, 3);
        assertEquals(range(0, 3), take(topic.subscribe(Optional.of(position)).iterator(), 3));
    }

    @Test
    void aHundredThousandEventsAreReplayedAndThenTheLiveOnes() {
        Topic<Tick> topic = topic(RETENTION).buffer(8);
        String position = topic.position();
        fill(topic, 100_000);
        EventStream<Tick> stream = topic.subscribe(Optional.of(position));
        AtomicInteger expected = new AtomicInteger();
        assertThrows(
                CancellationException.class,
                () -> stream.forEach(tick -> {
                    assertEquals(expected.getAndIncrement(), tick.n());
                    if (tick.n() == 50_000) {
                        publish(topic, 100_000, 100_020);
                    } else if (tick.n() == 100_019) {
                        stream.close();
                    }
                }));
        assertEquals(100_020, expected.get());
    }

    @Test
    void aSlowSubscriberCatchesUpAgainAndAgainAndHoldsUpNobody() {
        Topic<Tick> topic = topic(RETENTION);
        var slow = topic.buffer(2).subscribe().iterator();
        var quick = topic.subscribe().iterator();
        for (int from = 0; from < 150; from += 50) {
            publish(topic, from, from + 50);
            assertEquals(range(from, from + 50), take(quick, 50));
            assertEquals(range(from, from + 50), take(slow, 50));
        }
    }

    @Test
    void concurrentPublishersGiveAllSubscribersOneOrder() {
        Topic<Tick> topic = topic(RETENTION);
        String start = topic.position();
        var first = topic.subscribe().iterator();
        var second = topic.buffer(3).subscribe().iterator();
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            range(0, 8).forEach(p -> threads.execute(() -> publish(topic, p * 100, p * 100 + 100)));
            List<Integer> order = take(second, 800);
            assertEquals(range(0, 800), order.stream().sorted().toList());
            assertEquals(order, take(first, 800));
            assertEquals(order, take(topic.subscribe(Optional.of(start)).iterator(), 800));
        }
    }

    @Test
    void aForeignOrMalformedIdIsAGapAndAnEmptyOneIsNone() {
        Topics topics = topics(RETENTION);
        Topic<Tick> topic = topics.topic(unique(), Tick.class);
        String own = publish(topic, 0, 1).getFirst();
        pause(Duration.ofMillis(2));
        String foreign = publish(topics.topic(unique(), Tick.class), 0, 1).getFirst();
        List<String> ids = new ArrayList<>(List.of(
                foreign,
                own + "9",
                own + " ",
                "0",
                "0-0",
                "$",
                "+",
                "-",
                "abc",
                "1-18446744073709551615",
                "999999999999999-18446744073709551615",
                "1-18446744073709551616",
                "9".repeat(5000) + "-0"));
        Random random = new Random(1);
        range(0, 200)
                .forEach(i -> ids.add(random.ints(1 + i % 24, 0, 14)
                        .mapToObj(c -> "" + "0123456789--+(".charAt(c))
                        .collect(Collectors.joining())));
        for (String id : ids) {
            assertGap(NOT_RETAINED, () -> topic.subscribe(Optional.of(id)));
        }
        var ticks = topic.subscribe(Optional.of("")).iterator();
        publish(topic, 1, 2);
        assertEquals(1, ticks.next().n());
    }

    @Test
    void expiredEventsAreAGapButAQuietTopicIsNot() {
        Topic<Tick> topic = topic(Duration.ofSeconds(3));
        var live = topic.subscribe().iterator();
        String start = topic.position();
        List<String> ids = publish(topic, 0, 3);
        pause(Duration.ofMillis(3100));
        publish(topic, 3, 4);
        var resumed = topic.subscribe(Optional.of(ids.get(2)));
        assertEquals(range(0, 4), take(live, 4));
        assertEquals(3, resumed.iterator().next().n());
        assertGap(NOT_RETAINED, () -> topic.subscribe(Optional.of(ids.get(1))));
        assertGap(NOT_RETAINED, () -> topic.subscribe(Optional.of(start)));
    }

    @Test
    void withoutRetentionAFullBufferIsKeptAndOneMoreIsAGapAfterIt() {
        Topic<Tick> topic = topic(Duration.ZERO);
        var fits = topic.buffer(5).subscribe().iterator();
        var overflows = topic.buffer(4).subscribe().iterator();
        var recent = topic.buffer(2).droppingOldest().subscribe().iterator();
        publish(topic, 0, 5);
        settle(topic);
        assertEquals(range(0, 4), take(overflows, 4));
        EventGap gap = assertGap(TOO_SLOW, overflows::next);
        assertEquals("Events may have been missed: the subscriber fell more than 4 events behind", gap.getMessage());
        assertEquals(range(0, 5), take(fits, 5));
        assertEquals(range(3, 5), take(recent, 2));
        assertGap(NOT_RETAINED, () -> topic.subscribe(Optional.of("1-0")));
        assertThrows(IllegalStateException.class, topic::position);
    }

    /** Waits until what was published on a topic without retention has reached the buffers. */
    private void settle(Topic<Tick> topic) {
        // A shared hash tag puts both on one node of a cluster, and so in one order.
        Topic<Tick> marker = opened.getLast().topic("{orpc:publisher:" + topic.name() + "}", Tick.class);
        var ticks = marker.subscribe().iterator();
        publish(marker, 0, 1);
        ticks.next();
    }

    @Test
    void anUnreadableEventIsAGapThatCanBeSkipped() {
        Topics topics = topics(RETENTION);
        Topic<Tick> topic = topics.topic(unique(), Tick.class);
        var ticks = topic.subscribe().iterator();
        BlockingQueue<Object> heard = listen(topic);
        Optional<String> id = topics.topic(topic.name(), Word.class).publish(new Word("no tick"));
        publish(topic, 1, 2);
        assertEquals(id, assertGap(UNREADABLE, ticks::next).data().resumeAfter());
        assertEquals(1, topic.subscribe(id).iterator().next().n());
        await(() -> heard.size() == 2);
        assertEquals(List.of(UNREADABLE, 1), List.copyOf(heard));
    }

    @Test
    void whatNoSubscriberCouldReadIsNotPublished() {
        Topic<Object> topic = topics(RETENTION).topic(unique(), Object.class);
        Object deep = Stream.<Object>iterate(1, List::of).skip(200).findFirst().orElseThrow();

        assertThrows(ValidationException.class, () -> topic.publish(deep));
    }

    static BlockingQueue<Object> listen(Topic<Tick> topic) {
        BlockingQueue<Object> heard = new LinkedBlockingQueue<>();
        topic.listen(new Topic.Listener<>() {
            @Override
            public void onEvent(Event<Tick> event) {
                heard.add(event.value().n());
            }

            @Override
            public void onGap(EventGap gap) {
                heard.add(gap.data().reason());
            }
        });
        return heard;
    }

    @Test
    void listenersThatBlockThrowOrLeaveDisturbNobody() {
        Topic<Tick> topic = topic(RETENTION);
        List<Integer> thrower = new CopyOnWriteArrayList<>();
        List<Integer> leaver = new CopyOnWriteArrayList<>();
        AtomicReference<Subscription> leaving = new AtomicReference<>();
        try (Subscription blocked = topic.listen(event -> new CountDownLatch(1).await())) {
            topic.listen(event -> {
                thrower.add(event.value().n());
                if (event.value().n() == 0) {
                    throw new IOException("expected in this test");
                } else if (event.value().n() == 1) {
                    throw new StackOverflowError("expected in this test");
                }
            });
            leaving.set(topic.listen(event -> {
                leaving.get().close();
                leaver.add(event.value().n());
            }));
            BlockingQueue<Object> heard = listen(topic);
            publish(topic, 0, 3);
            await(() -> heard.size() == 3 && thrower.size() == 3 && !leaver.isEmpty());
            assertEquals(range(0, 3), List.copyOf(heard));
            assertEquals(List.of(0), leaver);
        }
    }

    @Test
    void closingEndsStreamsSoThatClientsReconnect() {
        Topic<Tick> topic = topic(RETENTION);
        var ticks = topic.subscribe().iterator();
        opened.getLast().close();
        assertUnavailable(ticks::next);
        assertEquals(
                "The topics were closed",
                assertThrows(IllegalStateException.class, () -> publish(topic, 0, 1))
                        .getMessage());
        assertThrows(IllegalStateException.class, topic::subscribe);
    }

    @Test
    void aLimitCountsDownForEachKeyAndThenRefuses() {
        RateLimiter limiter = limiter(2, Duration.ofHours(1));
        List<Decision> decisions =
                range(0, 3).stream().map(i -> limiter.acquire("a")).toList();
        assertEquals(
                List.of("true 1", "true 0", "false 0"),
                decisions.stream().map(d -> d.admitted() + " " + d.remaining()).toList());
        Decision refused = decisions.getLast();
        assertEquals(2, refused.limit());
        assertEquals(60, Duration.between(Instant.now(), refused.reset()).toMinutes(), 2);
        assertEquals(60, refused.resetAfter().toMinutes(), 2);
        assertTrue(limiter.acquire("b").admitted());
    }

    @Test
    void concurrentRequestsCannotExceedALimit() {
        RateLimiter limiter = limiter(50, Duration.ofHours(1));
        AtomicInteger admitted = new AtomicInteger();
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            range(0, 300)
                    .forEach(i -> threads.execute(
                            () -> admitted.addAndGet(limiter.acquire("a").admitted() ? 1 : 0)));
        }
        assertEquals(50, admitted.get());
    }

    @Test
    void aWaiterIsAdmittedOnceTheWindowHasPassed() {
        RateLimiter limiter = limiter(1, Duration.ofMillis(100));
        Decision first = limiter.acquire("a");
        Decision second = limiter.acquire("a", PATIENT);
        assertTrue(second.admitted());
        assertTrue(Duration.between(first.reset(), second.reset()).toMillis() >= 50);
    }
}
