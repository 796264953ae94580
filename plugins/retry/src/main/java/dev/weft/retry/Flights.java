package dev.weft.retry;

import dev.weft.Invocation;
import dev.weft.http.Body;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Interceptor;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.schema.Shape;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The reads that one link has in flight. */
final class Flights implements Interceptor {
    private final Predicate<Invocation> excepted;
    private final Map<Key, Flight> joinable = new HashMap<>();

    private record Key(String method, String target, Headers headers, ByteBuffer body, List<Object> attributes) {}

    Flights(Predicate<Invocation> excepted) {
        this.excepted = excepted;
    }

    @Override
    public Response intercept(Request request, Handler next) {
        Invocation call = request.attributes().find(Invocation.class).orElse(null);
        if (call != null && !Attempts.isRead(call.procedure())) {
            return write(request, next);
        }
        if (call == null
                || !(request.body() instanceof Body.Bytes body)
                || call.procedure().output().shape().unwrap() instanceof Shape.Stream
                || excepted.test(call)) {
            return next.handle(request);
        }
        Key key = new Key(
                request.method(),
                request.target(),
                request.headers().without("traceparent").without("tracestate"),
                ByteBuffer.wrap(body.bytes()),
                request.attributes().all(Object.class).stream()
                        .filter(value -> !(value instanceof Invocation || value instanceof Hints))
                        .toList());
        Optional<Response> shared = join(key, request, next).await();
        return shared.isPresent() ? shared.get() : next.handle(request);
    }

    /** A read that began before the write ended may have missed it, so its writer must not get that answer. */
    private Response write(Request request, Handler next) {
        try {
            Response response = next.handle(request);
            return response.body() instanceof Body.Events ? response.withCloser(this::closeAll) : response;
        } finally {
            closeAll();
        }
    }

    private synchronized void closeAll() {
        joinable.clear();
    }

    private synchronized Flight join(Key key, Request request, Handler next) {
        Flight flight = joinable.get(key);
        if (flight == null || !flight.board()) {
            flight = new Flight(() -> next.handle(request), ended -> forget(key, ended));
            joinable.put(key, flight);
            flight.start();
        }
        return flight;
    }

    private synchronized void forget(Key key, Flight flight) {
        joinable.remove(key, flight);
    }
}
