package dev.weft.peer;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Limits;
import dev.weft.internal.peer.MessageWriter.Written;
import dev.weft.schema.Blob;
import java.io.IOException;
import java.io.InputStream;

/** The errors with which a connection enforces its limits. */
final class Refusals {
    private Refusals() {}

    static RpcException tooLarge(String what, int limit, String setting) {
        return new RpcException(
                ErrorCodes.PAYLOAD_TOO_LARGE,
                what + " is larger than the limit of " + limit + " bytes (" + setting + ")");
    }

    static RpcException messageTooLarge(Limits limits) {
        return tooLarge("The message", limits.messageBytes(), "messageBytes");
    }

    static RpcException unread(String amount, String setting) {
        return new RpcException(
                ErrorCodes.TOO_MANY_REQUESTS,
                "The stream was not read while the limit of " + amount + " events waited (" + setting + ")");
    }

    static RpcException shuttingDown() {
        return new RpcException(ErrorCodes.SERVICE_UNAVAILABLE, "The server is shutting down");
    }

    /** Returns a message that is small enough to send. A larger one would make the other end close the whole connection. */
    static Written requireFit(Written message, Limits limits) {
        if (message.bytes().length > limits.messageBytes()) {
            throw messageTooLarge(limits);
        }
        return message;
    }

    /** Returns the bytes of a body that travels inside one message, and none for a stream of events. */
    static byte[] contentOf(Body body, Limits limits) throws IOException {
        return switch (body) {
            case Body.Events events -> new byte[0];
            case Body.Bytes(byte[] bytes) -> bytes;
            case Body.Streamed(long length, Blob.Source source) -> {
                if (length > limits.messageBytes()) {
                    throw messageTooLarge(limits);
                }
                try (InputStream in = source.open()) {
                    yield new Body.Streamed(length, () -> in)
                            .readUpTo(limits.messageBytes())
                            .orElseThrow(() -> messageTooLarge(limits));
                }
            }
        };
    }
}
