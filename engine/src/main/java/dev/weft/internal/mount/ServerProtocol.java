package dev.weft.internal.mount;

import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.call.Endpoint;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.call.Scope;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.wire.Dialect;
import java.io.IOException;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What differs between the protocols of a mount. All else is in {@link Dispatcher}. */
public interface ServerProtocol {
    Dialect dialect();

    /**
     * Returns the procedure that a request is for, or null.
     *
     * @param path the raw path after the mount's prefix
     */
    @Nullable
    Match match(Request request, String path);

    /** Returns the response for an error. The codec is for untyped values. */
    Response error(Request request, ErrorObject error, Codec<@Nullable Object> untyped);

    /** A request's way to one procedure. */
    interface Match {
        Endpoint endpoint();

        /**
         * Refuses a request before anything runs, by an {@link RpcException} and with the headers that it sets.
         *
         * @param connected whether it came over a long-lived connection, which no link or image can make a browser use
         */
        void admit(Request request, boolean connected, BiConsumer<String, String> setHeader);

        /** Reads an input that is not a stream. The scope takes what must be cleaned up. */
        @Nullable
        Object readInput(Request request, Scope scope) throws IOException;

        /** Returns the response for an output that is not a stream. */
        Response writeOutput(Request request, @Nullable Object output, boolean validate);

        /** Returns the response for an error of this call, or null if it is that of {@link ServerProtocol#error}. */
        default @Nullable Response writeError(Request request, ErrorObject error) {
            return null;
        }

        /** Returns the status with which a stream opens. */
        int streamStatus();
    }
}
