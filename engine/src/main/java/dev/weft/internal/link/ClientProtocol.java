package dev.weft.internal.link;

import dev.weft.Invocation;
import dev.weft.Signature;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.wire.Content;
import dev.weft.internal.wire.Dialect;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What differs between the protocols of a link. All else is in {@link WireLink}. */
public interface ClientProtocol {
    Dialect dialect();

    /**
     * Returns the request for a call, without the caller's headers.
     *
     * @param events the encoded input, if that is a stream
     * @throws ValidationException if the input cannot be written
     */
    Request request(Invocation invocation, @Nullable Content events);

    /** Returns whether a status is a success. */
    boolean succeeded(Signature procedure, int status);

    /** Returns the error that an untyped body holds, or null if it holds none. */
    default @Nullable ErrorObject readError(@Nullable Object body, int status) {
        return ErrorObject.read(body, status);
    }

    /** Reads an output that is not a stream. */
    @Nullable
    Object readOutput(Signature procedure, Response response, Limits limits) throws IOException;
}
