package dev.weft.redis;

import static dev.weft.pubsub.EventGap.Reason.NOT_RETAINED;
import static dev.weft.pubsub.EventGap.Reason.UNREADABLE;
import static dev.weft.redis.Support.PATIENT;
import static dev.weft.redis.Support.RETENTION;
import static dev.weft.redis.Support.assertGap;
import static dev.weft.redis.Support.await;
import static dev.weft.redis.Support.pause;
import static dev.weft.redis.Support.publish;
import static dev.weft.redis.Support.range;
import static dev.weft.redis.Support.take;
import static dev.weft.redis.Support.unique;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.pubsub.Broker;
import dev.weft.pubsub.EventGap;
import dev.weft.pubsub.Topic;
import dev.weft.pubsub.Topics;
import dev.weft.ratelimit.Decision;
import dev.weft.ratelimit.RateLimiter;
import dev.weft.ratelimit.RedisRateLimiter;
import dev.weft.redis.Support.Tick;
import dev.weft.redis.process.RedisProcess;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import io.lettuce.core.RedisClient;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisPool;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.StreamEntryID;

/** One Redis through a user's client, and the stored format, which later releases must keep reading. */
class StandaloneTest extends RedisSuite {
    private RedisProcess server;
    private RedisClient client;

    record Message(String text, Instant at) {}

    @BeforeAll
    void start() {
        server = new RedisProcess();
        client = RedisClient.create(server.url());
        deployment = new Deployment.Standalone(client);
        redis = Redis.connect(client, PATIENT);
    }

    @AfterAll
    void stop() {
        redis.close();
        assertEquals("PONG", client.connect().sync().ping(), "A user's client stays open");
        client.shutdown();
        server.close();
    }

    private static String key(Topic<?> topic) {
        return "orpc:publisher:" + topic.name();
    }

    private static String record(int n) {
        return "{\"json\":{\"n\":" + n + "},\"meta\":[]}";
    }

    /** The first of the two steps of oRPC's publisher. */
    private String store(Topic<?> topic, String record) {
        return server.ask(jedis -> jedis.xadd(key(topic), StreamEntryID.NEW_ENTRY, Map.of("data", record)))
                .toString();
    }

    private void announce(Topic<?> topic, String record, String id) {
        server.ask(jedis -> jedis.publish(key(topic), record.replaceFirst("}$", ",\"id\":\"" + id + "\"}")));
    }

    private List<String> overhear(String channel, int count, Runnable action) {
        List<String> messages = new ArrayList<>();
        try (Jedis jedis = new Jedis("127.0.0.1", server.port())) {
            jedis.subscribe(
                    new JedisPubSub() {
                        @Override
                        public void onSubscribe(String name, int channels) {
                            action.run();
                        }

                        @Override
                        public void onMessage(String name, String message) {
                            messages.add(message);
                            if (messages.size() == count) {
                                unsubscribe();
                            }
                        }
                    },
                    channel);
        }
        return messages;
    }

    @Test
    void eventsAreStoredAndAnnouncedAsByOrpc() {
        Topic<Message> chat = topics(Duration.ofSeconds(600)).topic("chat", Message.class);
        Topic<Word> words = topics(Duration.ZERO).topic("chat", Word.class);
        List<String> messages = overhear("orpc:publisher:chat", 2, () -> {
            chat.publish(new Message("hi", Instant.EPOCH));
            words.publishEvent(Event.of(new Word("yo"))
                    .withId("mine")
                    .withRetry(Duration.ofMillis(500))
                    .withComment("c"));
        });
        var entries = server.ask(jedis -> jedis.xrange("orpc:publisher:chat", (StreamEntryID) null, null, 10));
        String stored = "{\"json\":{\"text\":\"hi\",\"at\":\"1970-01-01T00:00:00.000Z\"},\"meta\":[[1,\"at\"]]";
        assertEquals(
                List.of(Map.of("data", stored + "}")),
                entries.stream().map(entry -> entry.getFields()).toList());
        assertEquals(
                List.of(
                        stored + ",\"id\":\"" + entries.getFirst().getID() + "\"}",
                        "{\"json\":{\"text\":\"yo\"},\"meta\":[],\"eventMeta\":{\"id\":\"mine\",\"retry\":500,\"comments\":[\"c\"]}}"),
                messages);
        assertEquals(1200, server.<Long>ask(jedis -> jedis.ttl("orpc:publisher:chat")), 100);
    }

    /** Never change the stored side of this test: it is what servers of release 0.1 have left in their users' Redis. */
    @Test
    void whatTheFirstReleaseStoredStillOpens() {
        server.ask(jedis -> jedis.eval("""
                redis.call('XGROUP', 'CREATE', KEYS[1], 'weft', '1699999999999-18446744073709551615', 'MKSTREAM')
                redis.call('XADD', KEYS[1], '1700000000000-0', 'data',
                  '{"json":{"text":"hi","at":"1970-01-01T00:00:00.000Z"},"meta":[[1,"at"]]}')
                redis.call('XADD', KEYS[1], '1700000000000-1', 'data',
                  '{"json":{"text":"yo","at":"1970-01-01T00:00:01.000Z"},"meta":[[1,"at"]],' ..
                  '"eventMeta":{"id":"mine","retry":500,"comments":["c"]}}')
                """, 1, "orpc:publisher:first"));
        Topic<Message> chat = topics(RETENTION).topic("first", Message.class);
        var hi = Event.of(new Message("hi", Instant.EPOCH)).withId("1700000000000-0");
        var yo = Event.of(new Message("yo", Instant.ofEpochSecond(1)))
                .withId("1700000000000-1")
                .withRetry(Duration.ofMillis(500))
                .withComment("c");

        var all = chat.subscribe(Optional.of("1699999999999-18446744073709551615"))
                .events()
                .iterator();
        assertEquals(List.of(hi, yo), List.of(all.next(), all.next()));
        assertEquals(yo, chat.subscribe(hi.id()).events().iterator().next());
        assertGap(NOT_RETAINED, () -> chat.subscribe(Optional.of("1699999999998-18446744073709551615")));
    }

    @Test
    void recordsAreReadInAnyKeyOrderAndWithUnknownKeys() {
        Topic<Message> chat = topics(RETENTION).topic(unique(), Message.class);
        String start = chat.position();
        String id = store(chat, """
                {"later":{"eventMeta":1},"eventMeta":{"x":[{}],"retry":5,"id":"mine"},"meta":[[1,"at"]],
                 "json":{"text":"żółć","at":"1970-01-01T00:00:00.000Z"}}""");
        assertEquals(
                Event.of(new Message("żółć", Instant.EPOCH)).withId(id).withRetry(Duration.ofMillis(5)),
                chat.subscribe(Optional.of(start)).events().iterator().next());
    }

    @Test
    void aDamagedRecordIsReadOrIsAGapAndNothingElse() {
        Topic<Tick> topic = topic(RETENTION);
        String sound = "{\"json\":{\"n\":1},\"meta\":[],\"eventMeta\":{\"id\":\"a\",\"retry\":5,\"comments\":[\"c\"]}}";
        Random random = new Random(7);
        String after = topic.position();
        int gaps = 0;
        for (int i = 0; i < 150; i++) {
            int at = random.nextInt(sound.length());
            String damaged = sound.substring(0, at)
                    + "{}[]\",:1".charAt(random.nextInt(8))
                    + (i % 3 == 0 ? "" : sound.substring(at + 1));
            String id = store(topic, damaged);
            try (var stream = topic.subscribe(Optional.of(after))) {
                assertEquals(1, stream.iterator().next().n(), damaged);
            } catch (EventGap gap) {
                assertEquals(new EventGap.Gap(UNREADABLE, Optional.of(id)), gap.data());
                gaps++;
            }
            after = id;
        }
        assertTrue(gaps > 50);
    }

    @Test
    void anEmptyTopicIsMarkedByAGroupAndExpires() {
        Topic<Tick> topic = topic(RETENTION);
        String position = topic.position();
        assertTrue(position.matches("\\d{13}-18446744073709551615"), position);
        // Redis 7 has added fields after these.
        Object groups = server.ask(
                jedis -> jedis.eval("return {unpack(redis.call('XINFO', 'GROUPS', KEYS[1])[1], 1, 8)}", 1, key(topic)));
        assertEquals(List.of("name", "weft", "consumers", 0L, "pending", 0L, "last-delivered-id", position), groups);
        assertEquals(0, server.<Long>ask(jedis -> jedis.xlen(key(topic))));
        assertEquals(600, server.<Long>ask(jedis -> jedis.ttl(key(topic))), 100);
    }

    @Test
    void aSubscriberKeepsItsTopicFromExpiring() {
        Topic<Tick> topic = topic(Duration.ofSeconds(3));
        topic.subscribe();
        server.ask(jedis -> jedis.persist(key(topic)));
        await(() -> server.ask(jedis -> jedis.pttl(key(topic))) > 0);
    }

    @Test
    void aLimitIsASortedSetThatOrpcCountsInToo() {
        long now = System.currentTimeMillis();
        String key = "orpc:ratelimit:user:1";
        server.ask(jedis -> jedis.zadd(key, Map.of("old", now - 600_000.0, (now - 1000) + ":0.396", now - 1000.0)));
        RateLimiter limiter = redis.rateLimiter("user", 2, Duration.ofMinutes(10));
        Decision admitted = limiter.acquire("1");
        assertEquals(
                List.of(true, 0, now + 599_000),
                List.of(
                        admitted.admitted(),
                        admitted.remaining(),
                        admitted.reset().toEpochMilli()));
        assertFalse(redis.rateLimiter("any", 2, Duration.ofMinutes(10))
                .prefix("orpc:ratelimit:")
                .acquire("user:1")
                .admitted());
        var members = List.copyOf(server.ask(jedis -> jedis.zrangeWithScores(key, 0, -1)));
        assertEquals(2, members.size());
        assertTrue(members.get(1).getElement().matches((long) members.get(1).getScore() + ":\\w{16}"));
        assertEquals(600, server.<Long>ask(jedis -> jedis.ttl(key)), 100);
    }

    @Test
    void anyClientCanRunTheLimitersScript() {
        try (JedisPool pool = new JedisPool("127.0.0.1", server.port())) {
            // docs:start ratelimit-any-client
            RateLimiter logins = RedisRateLimiter.of("login", 5, Duration.ofMinutes(1), (script, key, arguments) -> {
                try (Jedis jedis = pool.getResource()) {
                    return (List<?>) jedis.eval(script, List.of(key), arguments);
                }
            });
            // docs:end ratelimit-any-client
            assertEquals(4, logins.acquire("ada").remaining());
            assertEquals(
                    3,
                    redis.rateLimiter("login", 5, Duration.ofMinutes(1))
                            .acquire("ada")
                            .remaining());
        }
    }

    @Test
    void eventsThatNodeAnnouncesLateTwiceOrNeverArriveOnceAndInOrder() {
        Topic<Tick> topic = topic(RETENTION);
        String seen = store(topic, record(0));
        var ticks = topic.subscribe(Optional.of(seen)).iterator();
        String first = store(topic, record(1));
        store(topic, record(2));
        announce(topic, record(3), store(topic, record(3)));
        announce(topic, record(1), first);
        announce(topic, record(0), seen);
        publish(topic, 4, 5);
        assertEquals(range(1, 5), take(ticks, 4));
    }

    @Test
    void anEventThatNobodyAnnouncesIsFoundAnyway() {
        Topic<Tick> topic = topic(Duration.ofSeconds(3));
        var ticks = topic.subscribe().iterator();
        pause(Duration.ofMillis(50));
        store(topic, record(1));
        assertEquals(1, ticks.next().n());
    }

    @Test
    void nodeTrimmingTheLastSeenEventOfAQuietTopicIsNoGap() {
        Topic<Tick> topic = topic(Duration.ofSeconds(20));
        server.ask(jedis -> jedis.xadd(key(topic), new StreamEntryID(1000, 0), Map.of("data", record(0))));
        var ticks = topic.subscribe().iterator();
        Object id = server.ask(jedis -> jedis.eval("""
                local id = redis.call('XADD', KEYS[1], '*', 'data', ARGV[1])
                redis.call('XTRIM', KEYS[1], 'MINID', 2000)
                return id""", 1, key(topic), record(1)));
        announce(topic, record(1), (String) id);
        assertEquals(1, ticks.next().n());
        assertGap(NOT_RETAINED, () -> topic.subscribe(Optional.of("1000-0")));
    }

    @Test
    void aPublisherWithoutRetentionAmongThoseWithItIsReported() {
        Topic<Tick> topic = topic(RETENTION);
        var ticks = topic.subscribe().iterator();
        publish(topic, 0, 1);
        topics(Duration.ZERO).topic(topic.name(), Tick.class).publish(new Tick(1));
        assertEquals(0, ticks.next().n());
        assertEquals(
                "Events may have been missed: an event was published without retention",
                assertGap(UNREADABLE, ticks::next).getMessage());
    }

    @Test
    void largeEventsAreReadInPagesOfBoundedSize() {
        Topic<Word> topic = topics(RETENTION).topic(unique(), Word.class);
        String start = topic.position();
        range(0, 3).forEach(i -> topic.publish(new Word("x".repeat(600_000))));
        try (Commands commands = new Commands(deployment, PATIENT)) {
            Broker.Page page =
                    new Streams(commands, RETENTION).read(key(topic), start, 0).page();
            assertEquals(2, page.entries().size());
            assertTrue(page.more());
        }
    }

    @Test
    void manySubscribersShareOneSubscriptionWhichEndsWithTheLast() {
        Topic<Tick> topic = topic(RETENTION);
        Supplier<String> subscriptions =
                () -> server.ask(jedis -> jedis.pubsubNumSub(key(topic))).get(key(topic));
        List<EventStream<Tick>> streams =
                range(0, 100).stream().map(i -> topic.subscribe()).toList();
        assertEquals("1", subscriptions.get());
        streams.subList(1, 100).forEach(EventStream::close);
        publish(topic, 0, 1);
        assertEquals(0, streams.getFirst().iterator().next().n());
        streams.getFirst().close();
        assertGap(NOT_RETAINED, () -> topic.subscribe(Optional.of("1-0")));
        await(() -> subscriptions.get().equals("0"));
    }

    @Test
    void subscribingJustAsTheLastSubscriberLeavesLosesNothing() {
        Topic<Tick> topic = topic(Duration.ZERO);
        for (int n = 0; n < 200; n++) {
            try (var stream = topic.subscribe()) {
                topic.publish(new Tick(n));
                assertEquals(n, stream.iterator().next().n());
            }
        }
    }

    @Test
    void aKeyOfAnotherTypeFailsWithRedissOwnWords() {
        Topic<Tick> topic = redis.topics(RETENTION, "app:").topic("taken", Tick.class);
        server.ask(jedis -> jedis.set("app:taken", "text"));
        assertTrue(assertThrows(RuntimeException.class, topic::subscribe)
                .getMessage()
                .contains("WRONGTYPE"));
        assertTrue(assertThrows(RuntimeException.class, () -> publish(topic, 0, 1))
                .getMessage()
                .contains("WRONGTYPE"));
    }

    @Test
    void aRetentionUnderASecondIsRefused() {
        assertEquals(
                "retention must be zero or from 1 second to 3650 days, but is PT0.999S",
                assertThrows(IllegalArgumentException.class, () -> redis.topics(Duration.ofMillis(999)))
                        .getMessage());
    }

    @Test
    void twoServersShareTopicsAndLimits() {
        String url = server.url();
        // docs:start redis-connect
        Redis redis = Redis.connect(url); // redis://host:6379, or rediss://user:password@host:6379
        Topics topics = redis.topics(Duration.ofMinutes(5));
        RateLimiter searches =
                redis.rateLimiter("search", 100, Duration.ofMinutes(1)).admittingWhenDown();
        // docs:end redis-connect
        try (redis) {
            var ticks = topics.topic("shared", Tick.class).subscribe().iterator();
            publish(topics(RETENTION).topic("shared", Tick.class), 7, 8);
            assertEquals(7, ticks.next().n());
            this.redis.rateLimiter("search", 100, Duration.ofMinutes(1)).acquire("ada");
            assertEquals(98, searches.acquire("ada").remaining());
        }
    }
}
