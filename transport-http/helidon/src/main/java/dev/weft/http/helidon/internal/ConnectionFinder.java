package dev.weft.http.helidon.internal;

import io.helidon.common.GenericType;
import io.helidon.common.media.type.MediaType;
import io.helidon.http.HttpException;
import io.helidon.webserver.ConnectionContext;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.webserver.http.ServerResponse;
import io.helidon.webserver.http.spi.Sink;
import io.helidon.webserver.http.spi.SinkProvider;
import io.helidon.webserver.http.spi.SinkProviderContext;
import java.util.function.BiConsumer;

/**
 * Finds the connection behind a response. Helidon shows it only to providers of sinks, and returning a sink would mark the
 * response as sent, so this provider hands the connection over in an exception.
 */
public final class ConnectionFinder implements SinkProvider<Void> {
    private static final GenericType<NoSink> TYPE = GenericType.create(NoSink.class);

    /** Called by the service loader. */
    public ConnectionFinder() {}

    /** Returns the connection, and leaves the response as it is. */
    public static ConnectionContext find(ServerResponse response) {
        try {
            response.sink(TYPE);
        } catch (Found found) {
            return found.connection;
        } catch (HttpException e) {
            throw new IllegalStateException(
                    "Helidon has not loaded the service " + ConnectionFinder.class.getName()
                            + ". When packing one jar, merge the files in META-INF/services.",
                    e);
        }
        throw new IllegalStateException("Another sink provider has claimed " + TYPE);
    }

    @Override
    public boolean supports(GenericType<? extends Sink<?>> type, ServerRequest request) {
        return TYPE.equals(type);
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals")
    public <X extends Sink<Void>> X create(SinkProviderContext context) {
        throw new Found(context.connectionContext());
    }

    @Override
    @SuppressWarnings({"removal", "TypeParameterUnusedInFormals"})
    public <X extends Sink<Void>> X create(
            ServerResponse response, BiConsumer<Object, MediaType> eventConsumer, Runnable closeRunnable) {
        throw new UnsupportedOperationException("Weft needs Helidon 4.5 or newer");
    }

    private interface NoSink extends Sink<Void> {}

    private static final class Found extends RuntimeException {
        private final transient ConnectionContext connection;

        Found(ConnectionContext connection) {
            super(null, null, false, false);
            this.connection = connection;
        }
    }
}
