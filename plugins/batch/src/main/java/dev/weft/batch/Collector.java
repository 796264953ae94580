package dev.weft.batch;

import dev.weft.Invocation;
import dev.weft.http.Body;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Gathers a link's concurrent calls into batches. */
final class Collector implements Interceptor {
    /** Batching saves a larger input nothing, and several of them could exceed a body limit that each is under. */
    private static final int MAX_INPUT_BYTES = 64 * 1024;

    private final Settings settings;
    private final URI address;
    private final Limits limits;
    private final BatchFormat format;
    private final Outputs outputs = new Outputs();
    private final Map<Key, Group> open = new HashMap<>();

    record Settings(Duration window, int maxCalls, String mode, Predicate<Invocation> excluded) {}

    /** What the calls of one batch have in common: the method, and the headers that must be on the real request. */
    private record Key(boolean get, Headers outer) {}

    private record Group(List<Waiter> calls, CountDownLatch full) {}

    Collector(Settings settings, URI address, Limits limits) {
        this.settings = settings;
        this.address = address;
        this.limits = limits;
        this.format = new BatchFormat(limits);
    }

    @Override
    public Response intercept(Request request, Handler next) {
        if (!canBatch(request)) {
            return next.handle(request);
        }
        Waiter call = new Waiter(request);
        join(call, next);
        Optional<Response> answer = call.await();
        return answer.isPresent() ? answer.get() : next.handle(request);
    }

    private boolean canBatch(Request request) {
        Invocation call = request.attributes().find(Invocation.class).orElse(null);
        return call != null
                && request.body() instanceof Body.Bytes(byte[] bytes)
                && bytes.length <= MAX_INPUT_BYTES
                && (bytes.length == 0 || BatchFormat.isJson(request.headers()))
                && !request.method().equals("HEAD")
                && outputs.fitInBatch(call.procedure())
                && !settings.excluded().test(call)
                && !Thread.currentThread().isInterrupted();
    }

    private static Key keyOf(Request request) {
        Headers outer = request.headers();
        // A gateway sees only the real request, so the calls of two users never share one.
        for (String name :
                Headers.empty().forInnerCall(outer).without("authorization").names()) {
            outer = outer.without(name);
        }
        return new Key(request.method().equals("GET"), outer);
    }

    private void join(Waiter call, Handler next) {
        Key key = keyOf(call.request());
        synchronized (open) {
            Group group = open.computeIfAbsent(key, unused -> {
                Group created = new Group(new ArrayList<>(), new CountDownLatch(1));
                Thread.ofVirtual().name("weft-batch").start(() -> sendWhenDue(key, created, next));
                return created;
            });
            group.calls().add(call);
            if (group.calls().size() == settings.maxCalls()) {
                open.remove(key);
                group.full().countDown();
            }
        }
    }

    private void sendWhenDue(Key key, Group group, Handler next) {
        try {
            group.full().await(TimeUnit.NANOSECONDS.convert(settings.window()), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        List<Waiter> calls;
        synchronized (open) {
            open.remove(key, group);
            calls = group.calls().stream().filter(Waiter::isWaiting).toList();
        }
        send(calls, next);
    }

    private void send(List<Waiter> calls, Handler next) {
        if (calls.size() < 2) {
            calls.forEach(Waiter::goAlone);
            return;
        }
        var batch = new SentBatch(calls, format, limits);
        Optional<Request> request = batch.request(address, settings.mode());
        if (request.isPresent()) {
            batch.send(request.get(), next);
        } else {
            send(calls.subList(0, calls.size() / 2), next);
            send(calls.subList(calls.size() / 2, calls.size()), next);
        }
    }
}
