package dev.weft.redis;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.pubsub.Broker;
import dev.weft.pubsub.Subscription;
import dev.weft.schema.Schema;
import dev.weft.stream.Event;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Topics in Redis. A topic's channel and its stream have the same name: the prefix and the topic's name. */
final class RedisBroker implements Broker {
    private final Map<String, Feed> feeds = new ConcurrentHashMap<>();
    private final Commands commands;
    private final Channels channels;
    private final String prefix;
    private final @Nullable Streams streams;
    private final Consumer<RedisBroker> onClose;
    private volatile boolean closed;

    RedisBroker(
            Commands commands, Channels channels, String prefix, Duration retention, Consumer<RedisBroker> onClose) {
        this.commands = commands;
        this.channels = channels;
        this.prefix = prefix;
        this.streams = retention.isZero() ? null : new Streams(commands, retention);
        this.onClose = onClose;
    }

    @Override
    public <T> Optional<String> publish(String topic, Schema<T> schema, Event<T> event) {
        String record = EventRecord.write(schema, event);
        if (streams != null) {
            return Optional.of(streams.publish(key(topic), record));
        }
        commands.publish(key(topic), record);
        return Optional.empty();
    }

    @Override
    public Subscription watch(String topic, Sink sink) {
        String key = key(topic);
        Feed feed = join(key, sink);
        try {
            feed.awaitLive();
            requireOpen();
        } catch (RuntimeException e) {
            feed.remove(sink);
            throw e;
        }
        return () -> feed.remove(sink);
    }

    @Override
    public Optional<History> history() {
        return Optional.ofNullable(streams).map(Retained::new);
    }

    @Override
    public void close() {
        closed = true;
        feeds.values()
                .forEach(feed ->
                        feed.end(() -> new RpcException(ErrorCodes.SERVICE_UNAVAILABLE, "The topics were closed")));
        onClose.accept(this);
    }

    private Feed join(String key, Sink sink) {
        while (true) {
            Feed feed = feeds.computeIfAbsent(
                    key, unused -> new Feed(key, channels, streams, ended -> feeds.remove(key, ended)));
            if (feed.add(sink)) {
                return feed;
            }
        }
    }

    private String key(String topic) {
        requireOpen();
        return prefix + topic;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("The topics were closed");
        }
    }

    private final class Retained implements History {
        private final Streams stored;

        Retained(Streams stored) {
            this.stored = stored;
        }

        @Override
        public String position(String topic) {
            return stored.position(key(topic)).cursor();
        }

        @Override
        public Page read(String topic, String afterId) {
            return stored.read(key(topic), afterId, 0).page();
        }

        @Override
        public boolean isAfter(String id, String other) {
            return Streams.isAfter(id, other);
        }
    }
}
