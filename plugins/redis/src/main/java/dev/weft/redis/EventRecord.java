package dev.weft.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weft.pubsub.Broker;
import dev.weft.schema.Schema;
import dev.weft.stream.Event;
import dev.weft.types.Envelopes;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An event as oRPC puts it in Redis: {@code {"json":...,"meta":[...],"eventMeta":{...}}}. It is decoded by the first
 * subscriber that takes it, never on the event loop, and shared with the others.
 */
final class EventRecord implements Broker.Entry {
    private static final JsonFactory JSON = new JsonFactory();
    private static final Pattern ENDS_WITH_ID = Pattern.compile(",\"id\":\"\\d+-\\d+\"}$");

    private final ReentrantLock lock = new ReentrantLock();
    private final Optional<String> id;
    private final String text;
    private volatile @Nullable Decoded decoded;

    private record Decoded(Schema<?> schema, Event<?> event) {}

    EventRecord(Optional<String> id, String text) {
        this.id = id;
        this.text = text;
    }

    static <T> String write(Schema<T> schema, Event<T> event) {
        byte[] written = Envelopes.write(schema, event.value());
        // Reading has tighter limits than writing, and what it refuses would be a gap for every subscriber.
        Envelopes.read(schema, written);
        String envelope = new String(written, UTF_8);
        StringBuilder record = new StringBuilder(envelope.length() + 16).append(envelope, 0, envelope.length() - 1);
        if (!has(envelope, "meta")) {
            record.append(envelope.length() > 2 ? "," : "").append("\"meta\":[]");
        }
        if (event.id().isPresent()
                || event.retry().isPresent()
                || !event.comments().isEmpty()) {
            record.append(",\"eventMeta\":").append(writeMeta(event));
        }
        return record.append('}').toString();
    }

    /** Tells whether a message on a channel announces an entry of the stream. */
    static boolean announcesEntry(String message) {
        return ENDS_WITH_ID
                        .matcher(message)
                        .region(Math.max(0, message.length() - 64), message.length())
                        .find()
                || has(message, "id");
    }

    @Override
    public Optional<String> id() {
        return id;
    }

    @Override
    @SuppressWarnings("unchecked") // It was decoded with this very schema.
    public <T> Event<T> read(Schema<T> schema) {
        Decoded known = decoded;
        if (known == null || !known.schema().equals(schema)) {
            lock.lock();
            try {
                known = decoded;
                if (known == null || !known.schema().equals(schema)) {
                    Event<T> event = withMeta(Event.of(Envelopes.read(schema, text.getBytes(UTF_8))));
                    known = new Decoded(schema, id.map(event::withId).orElse(event));
                    decoded = known;
                }
            } finally {
                lock.unlock();
            }
        }
        return (Event<T>) known.event();
    }

    private <T> Event<T> withMeta(Event<T> event) {
        try (JsonParser in = JSON.createParser(text)) {
            if (!seek(in, "eventMeta") || in.currentToken() != JsonToken.START_OBJECT) {
                return event;
            }
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                JsonToken token = in.nextToken();
                if (name.equals("id") && token == JsonToken.VALUE_STRING) {
                    event = event.withId(in.getText());
                } else if (name.equals("retry") && token.isNumeric()) {
                    event = event.withRetry(Duration.ofMillis(in.getLongValue()));
                } else if (name.equals("comments") && token == JsonToken.START_ARRAY) {
                    List<String> comments = new ArrayList<>();
                    while (in.nextToken() != JsonToken.END_ARRAY) {
                        comments.add(in.getText());
                        in.skipChildren();
                    }
                    event = new Event<>(event.value(), event.id(), event.retry(), comments);
                } else {
                    in.skipChildren();
                }
            }
            return event;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String writeMeta(Event<?> event) {
        StringWriter meta = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(meta)) {
            out.writeStartObject();
            if (event.id().isPresent()) {
                out.writeStringField("id", event.id().get());
            }
            if (event.retry().isPresent()) {
                out.writeNumberField("retry", event.retry().get().toMillis());
            }
            if (!event.comments().isEmpty()) {
                out.writeFieldName("comments");
                out.writeArray(
                        event.comments().toArray(String[]::new),
                        0,
                        event.comments().size());
            }
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return meta.toString();
    }

    private static boolean has(String object, String key) {
        try (JsonParser in = JSON.createParser(object)) {
            return seek(in, key);
        } catch (IOException e) {
            return false;
        }
    }

    /** Moves to the value of a key of the outermost object. */
    private static boolean seek(JsonParser in, String key) throws IOException {
        if (in.nextToken() != JsonToken.START_OBJECT) {
            return false;
        }
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
            in.nextToken();
            if (name.equals(key)) {
                return true;
            }
            in.skipChildren();
        }
        return false;
    }
}
