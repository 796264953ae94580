package dev.weft.internal.call;

import dev.weft.internal.codec.Codec;
import dev.weft.schema.Absent;
import dev.weft.schema.Issue;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import java.util.List;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Codecs and streams with their types erased, as the pipeline handles them. */
public final class Codecs {
    private Codecs() {}

    public static boolean isStream(Schema<?> schema) {
        return schema.shape() instanceof Shape.Stream;
    }

    public static boolean isNothing(Schema<?> schema) {
        return schema.shape() instanceof Shape.Nothing;
    }

    /** Returns the codec of a value, or of a stream's events. */
    @SuppressWarnings("unchecked")
    public static Codec<@Nullable Object> of(Schema<?> schema) {
        return isStream(schema) ? Codec.events(schema) : Codec.<@Nullable Object>of((Schema<@Nullable Object>) schema);
    }

    /**
     * Returns a publisher as a stream.
     *
     * @throws ValidationException if the value is none
     */
    @SuppressWarnings("unchecked")
    public static EventStream<@Nullable Object> stream(@Nullable Object value) {
        if (value instanceof Flow.Publisher<?> publisher) {
            return EventStream.<@Nullable Object>from((Flow.Publisher<@Nullable Object>) publisher);
        }
        throw notAStream();
    }

    public static ValidationException notAStream() {
        return new ValidationException(List.of(new Issue(List.of(), "invalid_type", "Expected a stream of events")));
    }

    /** Returns the final value of a stream that has been read to its end. */
    public static @Nullable Object resultOf(EventStream<?> stream) {
        return stream instanceof ResultStream<?, ?> returning ? returning.result() : Absent.VALUE;
    }
}
