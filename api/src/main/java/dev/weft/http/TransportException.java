package dev.weft.http;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A call got no usable answer: the connection failed or was cut, or what arrived does not fit the protocol or the
 * contract. The procedure may or may not have run.
 */
public final class TransportException extends RuntimeException {
    private final int status;

    /** Creates the exception for a connection that failed. */
    public TransportException(String message, @Nullable Throwable cause) {
        this(message, 0, cause);
    }

    /** Creates the exception for a response that arrived but cannot be used. */
    public TransportException(String message, int status, @Nullable Throwable cause) {
        super(message, cause);
        this.status = status;
    }

    /** Returns the status of the unusable response, or nothing if the connection failed. */
    public OptionalInt status() {
        return status == 0 ? OptionalInt.empty() : OptionalInt.of(status);
    }
}
