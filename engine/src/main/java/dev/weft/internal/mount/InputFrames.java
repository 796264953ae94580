package dev.weft.internal.mount;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Limits;
import dev.weft.http.TransportException;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.call.Failures;
import dev.weft.internal.codec.MalformedException;
import dev.weft.internal.wire.Dialect;
import dev.weft.internal.wire.FrameReader;
import dev.weft.schema.Schema;
import dev.weft.schema.ValidationException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Reads a client's stream. Whatever goes wrong with it is the client's fault, and never passes for the server's. */
final class InputFrames extends FrameReader {
    InputFrames(Schema<?> schema, Dialect dialect, Limits limits) {
        super(schema, dialect, limits);
    }

    @Override
    protected RuntimeException unreadable(RuntimeException cause) {
        return switch (cause) {
            case ValidationException invalid -> Failures.invalidInputEvent(invalid);
            case MalformedException malformed -> Failures.malformed(malformed.getMessage());
            case UncheckedIOException cut ->
                Failures.malformed("The input stream was cut.").withCause(cut);
            case TransportException cut ->
                Failures.malformed("The input stream was cut.").withCause(cut);
            default -> cause;
        };
    }

    @Override
    protected RuntimeException failed(@Nullable ErrorObject error) {
        return new RpcException(
                ErrorCodes.BAD_REQUEST,
                "The client ended its input stream with an error" + (error == null ? "" : ": " + error.code()));
    }

    @Override
    protected void endedUnmarked() {
        // The transport has vouched for the end of the body.
    }
}
