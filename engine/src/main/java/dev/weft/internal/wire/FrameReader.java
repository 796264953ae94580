package dev.weft.internal.wire;

import dev.weft.http.Frame;
import dev.weft.http.Limits;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.codec.Codec;
import dev.weft.schema.Schema;
import dev.weft.stream.Emitter;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Turns the frames that a peer sends into typed events. Each side says what a failure means to it. */
public abstract class FrameReader {
    private final Schema<?> schema;
    private final Dialect dialect;
    private final Limits limits;
    private boolean done;
    private @Nullable Object result;

    protected FrameReader(Schema<?> schema, Dialect dialect, Limits limits) {
        this.schema = schema;
        this.dialect = dialect;
        this.limits = limits;
    }

    /** Returns what to throw when the frames cannot be received or one cannot be decoded. */
    protected abstract RuntimeException unreadable(RuntimeException cause);

    /** Returns what to throw when the peer ends the stream with an error, which is null if that is no error object. */
    protected abstract RuntimeException failed(@Nullable ErrorObject error);

    /** Is told that the frames ended without {@code DONE}, and may throw. */
    protected abstract void endedUnmarked();

    public final EventStream<@Nullable Object> read(EventStream<Frame> frames) {
        return EventStream.<@Nullable Object, @Nullable Object>generateWithResult((Emitter<@Nullable Object> out) -> {
                    try {
                        frames.forEachEvent(event -> accept(event, out));
                    } catch (PeerFailed e) {
                        throw failed(e.error);
                    } catch (CancellationException e) {
                        throw e;
                    } catch (RuntimeException e) {
                        throw unreadable(e);
                    }
                    if (done) {
                        return result;
                    }
                    endedUnmarked();
                    try {
                        return dialect.read(Codec.result(schema), new byte[0], limits);
                    } catch (RuntimeException e) {
                        throw unreadable(e);
                    }
                })
                .onClose(frames);
    }

    private void accept(Event<Frame> event, Emitter<@Nullable Object> out) {
        byte[] data = event.value().data();
        switch (event.value().kind()) {
            case MESSAGE ->
                out.emitEvent(event.<@Nullable Object>withValue(dialect.read(Codec.events(schema), data, limits)));
            case DONE -> {
                result = dialect.read(Codec.result(schema), data, limits);
                done = true;
            }
            case ERROR ->
                throw new PeerFailed(
                        ErrorObject.read(dialect.read(Codec.events(schema).untyped(), data, limits), 0));
        }
    }

    private static final class PeerFailed extends RuntimeException {
        private final transient @Nullable ErrorObject error;

        PeerFailed(@Nullable ErrorObject error) {
            super(null, null, false, false);
            this.error = error;
        }
    }
}
