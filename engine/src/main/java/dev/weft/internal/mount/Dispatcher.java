package dev.weft.internal.mount;

import dev.weft.http.Body;
import dev.weft.http.Cancellation;
import dev.weft.http.Handler;
import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.call.Failures;
import dev.weft.internal.codec.Codec;
import dev.weft.types.Schemas;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The engine's mount: interceptors around routing and the call. */
public final class Dispatcher implements Mount {
    private static final Codec<@Nullable Object> UNTYPED = Codecs.of(Schemas.of(Object.class));

    private final MountSettings settings;
    private final ServerProtocol protocol;
    private final OpenCalls openCalls = new OpenCalls();
    private final Handler chain;

    /** The context of a long-lived connection, as an attribute of its requests. */
    private record Connection(Object context) {}

    /** Fires when the response that left the interceptors is closed, and so ends any call whose own they dropped. */
    private record Exchange(Cancellation over) {}

    public Dispatcher(MountSettings settings, ServerProtocol protocol) {
        this.settings = settings;
        this.protocol = protocol;
        Handler handler = guarded((request, unused) -> dispatch(request), request -> Response.unmatched());
        for (Interceptor interceptor : settings.interceptors().reversed()) {
            handler = guarded(interceptor, handler);
        }
        this.chain = handler;
    }

    /** Each interceptor gets a response from the next, never an exception, so that it can add its headers to errors too. */
    private Handler guarded(Interceptor interceptor, Handler next) {
        return request -> {
            try {
                return Objects.requireNonNull(interceptor.intercept(request, next), "An interceptor returned null");
            } catch (Throwable e) {
                return protocol.error(
                        request,
                        ErrorObject.of(
                                settings.report(request, Failures.mask(request.toString(), e)), List.of(), UNTYPED),
                        UNTYPED);
            }
        };
    }

    @Override
    public Response handle(Request request) {
        if (!covers(request.path())) {
            return Response.unmatched();
        }
        if (settings.interceptors().isEmpty()) {
            return chain.handle(request);
        }
        Cancellation over = new Cancellation();
        Response response = chain.handle(request.withAttribute(new Exchange(over)));
        if (response.body() instanceof Body.Bytes) {
            over.cancel();
            return response;
        }
        return response.withCloser(over::cancel);
    }

    public ServerProtocol.@Nullable Match match(Request request) {
        return covers(request.path())
                ? protocol.match(
                        request, request.path().substring(settings.prefix().length()))
                : null;
    }

    private Response dispatch(Request request) {
        ServerProtocol.Match match = match(request);
        if (match == null) {
            return Response.unmatched();
        }
        Connection connection = request.attributes().find(Connection.class).orElse(null);
        Response response = new ServerCall(settings, protocol, match, request, openCalls)
                .respond(connection == null ? null : connection.context());
        if (!(response.body() instanceof Body.Bytes)) {
            request.attributes()
                    .find(Exchange.class)
                    .ifPresent(exchange -> exchange.over().onCancel(response::close));
        }
        return response;
    }

    @Override
    public String prefix() {
        return settings.prefix();
    }

    @Override
    public Limits limits() {
        return settings.limits();
    }

    @Override
    public Duration keepAlive() {
        return settings.keepAlive();
    }

    @Override
    public Mount connect(Request opening) {
        if (openCalls.isStopping()) {
            throw Failures.shuttingDown();
        }
        return new Connected(new Connection(settings.context().apply(opening)));
    }

    @Override
    public void shutdown(Duration grace) {
        openCalls.shutdown(grace);
    }

    private final class Connected implements Mount {
        private final Connection connection;

        Connected(Connection connection) {
            this.connection = connection;
        }

        @Override
        public Response handle(Request request) {
            return Dispatcher.this.handle(request.withAttribute(connection));
        }

        @Override
        public String prefix() {
            return settings.prefix();
        }

        @Override
        public Limits limits() {
            return settings.limits();
        }

        @Override
        public Duration keepAlive() {
            return settings.keepAlive();
        }

        @Override
        public Mount connect(Request opening) {
            return Dispatcher.this.connect(opening);
        }

        @Override
        public void shutdown(Duration grace) {
            openCalls.shutdown(grace);
        }
    }
}
