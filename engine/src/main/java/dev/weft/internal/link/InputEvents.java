package dev.weft.internal.link;

import dev.weft.ErrorCodes;
import dev.weft.http.Frame;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.call.Failures;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.wire.Dialect;
import dev.weft.schema.Absent;
import dev.weft.schema.Schema;
import dev.weft.schema.ValidationException;
import dev.weft.stream.EventStream;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A stream that a client sends. If it fails, the server learns only that, and the caller gets the exception. */
final class InputEvents {
    private static final ErrorObject FAILED =
            new ErrorObject(false, ErrorCodes.CLIENT_CLOSED_REQUEST, 499, "The input stream failed", Absent.VALUE);

    private final EventStream<Frame> frames;
    private volatile @Nullable RuntimeException failure;

    InputEvents(EventStream<@Nullable Object> source, Schema<?> schema, Dialect dialect) {
        Codec<@Nullable Object> events = Codec.events(schema);
        this.frames = EventStream.<Frame>generate(out -> {
                    Frame last;
                    try {
                        source.forEachEvent(event -> out.emitEvent(
                                event.withValue(frame(Frame.Kind.MESSAGE, dialect, events, event.value()))));
                        last = frame(Frame.Kind.DONE, dialect, Codec.result(schema), Codecs.resultOf(source));
                    } catch (RuntimeException e) {
                        if (!(e instanceof CancellationException)) {
                            failure = e;
                        }
                        last = frame(Frame.Kind.ERROR, dialect, events.untyped(), FAILED.toMap());
                    }
                    out.emit(last);
                })
                .onClose(source);
    }

    private static Frame frame(
            Frame.Kind kind, Dialect dialect, Codec<@Nullable Object> codec, @Nullable Object value) {
        try {
            return new Frame(kind, dialect.write(codec, value, false));
        } catch (ValidationException e) {
            throw Failures.invalidInputEvent(e);
        }
    }

    EventStream<Frame> frames() {
        return frames;
    }

    /** Returns the failure of this stream, if it had one, in place of the error that followed from it. */
    RuntimeException explain(RuntimeException error) {
        return Objects.requireNonNullElse(failure, error);
    }
}
