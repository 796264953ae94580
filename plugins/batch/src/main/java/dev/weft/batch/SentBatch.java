package dev.weft.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.RpcException;
import dev.weft.batch.BatchFormat.Item;
import dev.weft.batch.BatchFormat.MalformedException;
import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.TransportException;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** One batch of a client, from its request to the answer of its last call. */
final class SentBatch {
    /** What every browser and proxy accepts, as in oRPC. */
    private static final int MAX_URL_LENGTH = 2083;

    private final List<Waiter> calls;
    private final BatchFormat format;
    private final Limits limits;

    SentBatch(List<Waiter> calls, BatchFormat format, Limits limits) {
        this.calls = calls;
        this.format = format;
        this.limits = limits;
    }

    /** Returns the request, or nothing if its URL would be too long. */
    Optional<Request> request(URI address, String mode) {
        Request first = calls.getFirst().request();
        String method = first.method().equals("GET") ? "GET" : "POST";
        Headers shared = sharedHeaders();
        byte[] json = BatchFormat.array(calls.stream()
                .map(call -> BatchFormat.write(item(call.request(), address, method, shared)))
                .toList());
        String path = first.path() + (first.path().endsWith("/") ? "" : "/") + "__batch__";
        Headers headers = shared.with(BatchFormat.HEADER, mode);
        if (method.equals("POST")) {
            return Optional.of(Request.of(method, path, headers.with(BatchFormat.JSON), new Body.Bytes(json)));
        }
        String target = path + '?' + BatchFormat.PARAMETER + '=' + URLEncoder.encode(new String(json, UTF_8), UTF_8);
        return address.toString().length() + target.length() > MAX_URL_LENGTH
                ? Optional.empty()
                : Optional.of(Request.of(method, target, headers, Body.empty()));
    }

    private Headers sharedHeaders() {
        // Only these does a call inherit from the real request.
        Headers first = calls.getFirst().request().headers().forInnerCall(Headers.empty());
        Headers shared = first;
        for (String name : first.names()) {
            if (!calls.stream()
                    .allMatch(call -> call.request().headers().all(name).equals(first.all(name)))) {
                shared = shared.without(name);
            }
        }
        return shared;
    }

    private static Item item(Request call, URI address, String batchMethod, Headers shared) {
        Headers own = BatchFormat.withoutContent(call.headers());
        for (String name : shared.names()) {
            own = own.without(name);
        }
        String method = call.method().equals(batchMethod) ? null : call.method();
        return new Item(address + call.target(), method, null, null, own, (Body.Bytes) call.body());
    }

    /** Sends the request on a thread of its own, which is interrupted once nobody waits for what it has yet to read. */
    void send(Request request, Handler next) {
        Thread sender = Thread.ofVirtual().name("weft-batch").unstarted(() -> exchange(request, next));
        sender.start();
        for (Waiter call : calls) {
            call.gaveUp().onCancel(() -> {
                if (isAbandoned()) {
                    sender.interrupt();
                }
            });
        }
    }

    private boolean isAbandoned() {
        return calls.stream().noneMatch(Waiter::isWaiting)
                && calls.stream().anyMatch(call -> call.gaveUp().isCancelled());
    }

    private void exchange(Request request, Handler next) {
        Throwable failure;
        try (Response response = next.handle(request)) {
            read(response);
            failure = new TransportException("The batch ended without an answer to this call", null);
        } catch (IOException | UncheckedIOException e) {
            failure = new TransportException("The response to the batch was cut", e);
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        for (Waiter call : calls) {
            call.fail(failure);
        }
    }

    private void read(Response response) throws IOException {
        int status = response.status();
        if (status == 404) {
            // As NOT_FOUND, this would pass for the answer of the procedure.
            throw new TransportException(
                    "The server answered a batch with 404. Check the address, and that it has the batch plugin.",
                    status,
                    null);
        }
        if (status >= 400) {
            Body body = new Body.Bytes(bytes(response));
            calls.forEach(call -> call.answer(Response.of(status, response.headers(), body)));
            return;
        }
        if (status >= 300) {
            throw new TransportException("The server answered a batch with the status " + status, status, null);
        }
        try {
            if (response.body() instanceof Body.Events(EventStream<Frame> frames)) {
                readEvents(frames, status);
            } else {
                for (Item item : format.readAll(bytes(response), Integer.MAX_VALUE)) {
                    deliver(item, status);
                }
            }
        } catch (MalformedException e) {
            throw unreadable(status, e);
        }
    }

    private void readEvents(EventStream<Frame> frames, int status) {
        try {
            frames.forEach(frame -> accept(frame, status));
        } catch (RpcException e) {
            // The reader of events refuses what is cut or too large with this, which is not an error of the server.
            throw unreadable(status, e);
        }
    }

    private void accept(Frame frame, int status) {
        if (frame.kind() == Frame.Kind.MESSAGE) {
            try {
                deliver(format.readOne(frame.data()), status);
            } catch (MalformedException e) {
                throw unreadable(status, e);
            }
        }
        if (isAbandoned()) {
            throw new CancellationException("Nobody waits for the rest of the batch");
        }
    }

    private void deliver(Item item, int batchStatus) throws MalformedException {
        Integer index = item.index();
        int status = Objects.requireNonNullElse(item.status(), batchStatus);
        if (index == null || status < 100 || status > 999) {
            throw new MalformedException("an item has no index, or a status that is not one");
        }
        if (index >= 0 && index < calls.size()) {
            calls.get(index).answer(Response.of(status, item.describedHeaders(), item.body()));
        }
    }

    private byte[] bytes(Response response) throws IOException {
        return response.body()
                .readUpTo(limits.bodyBytes())
                .orElseThrow(() -> new TransportException(
                        "The response to the batch is larger than the limit of " + limits.bodyBytes()
                                + " bytes (bodyBytes)",
                        response.status(),
                        null));
    }

    private static TransportException unreadable(int status, Exception cause) {
        return new TransportException("The response to the batch cannot be read: " + cause.getMessage(), status, cause);
    }
}
