package dev.weft.pubsub;

import dev.weft.Experimental;
import dev.weft.schema.Schema;
import dev.weft.types.Schemas;
import java.time.Duration;
import java.util.Objects;

/**
 * A place where topics live: this process, or Redis with {@code weft-redis}. Make one and share it.
 *
 * <pre>{@code
 * Topics topics = Topics.inMemory(Duration.ofMinutes(5));
 * Topic<Planet> discoveries = topics.topic("discoveries", Planet.class);
 * }</pre>
 */
public final class Topics implements AutoCloseable {
    private static final int MAX_EVENTS = 100_000;
    private static final int MAX_NAME = 1024;
    private static final int BUFFER = 1024;
    private static final ClassValue<Schema<?>> SCHEMAS = new ClassValue<>() {
        @Override
        protected Schema<?> computeValue(Class<?> type) {
            return Schemas.of(type);
        }
    };

    private final Broker broker;

    private Topics(Broker broker) {
        this.broker = Objects.requireNonNull(broker, "broker");
    }

    /** Returns topics that keep nothing: publishing hands the value to each subscriber's buffer, and returns. */
    public static Topics inMemory() {
        return of(MemoryBroker.withoutRetention());
    }

    /** Returns topics that {@linkplain #inMemory(Duration, int) retain} up to 100,000 events each. */
    public static Topics inMemory(Duration retention) {
        return inMemory(retention, MAX_EVENTS);
    }

    /**
     * Returns topics that give each event an id and keep it for resuming and slow subscribers, until it is as old as
     * {@code retention} or its topic has {@code maxEvents} newer ones.
     *
     * @throws IllegalArgumentException if the time is not from 1 ms to 3650 days, or {@code maxEvents} is less than 1
     */
    public static Topics inMemory(Duration retention, int maxEvents) {
        return of(MemoryBroker.retaining(retention, maxEvents, System::nanoTime));
    }

    /** Returns the topics of a broker, which is closed with them. */
    @Experimental
    public static Topics of(Broker broker) {
        return new Topics(broker);
    }

    /**
     * Returns the topic of this name. That costs nothing until it is used, so the name can be made for each call.
     *
     * @throws IllegalArgumentException if the name is not 1 to 1,024 characters of well-formed Unicode
     */
    @SuppressWarnings("unchecked") // Each schema is stored under its own class.
    public <T> Topic<T> topic(String name, Class<T> type) {
        return topic(name, (Schema<T>) SCHEMAS.get(type));
    }

    /** Like {@link #topic(String, Class)}, for a generic type or a schema with further checks. */
    public <T> Topic<T> topic(String name, Schema<T> schema) {
        if (name.isEmpty() || name.length() > MAX_NAME) {
            throw new IllegalArgumentException(
                    "A topic's name must have 1 to " + MAX_NAME + " characters, but has " + name.length());
        }
        if (name.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
            throw new IllegalArgumentException("A topic's name cannot hold half of a surrogate pair");
        }
        return new Topic<>(broker, name, Objects.requireNonNull(schema, "schema"), BUFFER, false);
    }

    /** Ends every stream with {@code SERVICE_UNAVAILABLE} after its buffered events, so that clients resume elsewhere. */
    @Override
    public void close() {
        broker.close();
    }
}
