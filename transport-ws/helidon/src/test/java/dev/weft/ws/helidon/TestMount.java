package dev.weft.ws.helidon;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.stream.EventStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;

/** A few calls written straight on requests and responses. A connection with {@code ?refuse=} or {@code ?crash} is refused. */
final class TestMount implements Mount {
    private static final Headers JSON = Headers.of("content-type", "application/json");

    final BlockingQueue<Request> openings = new LinkedBlockingQueue<>();
    final Semaphore started = new Semaphore(0);
    final Semaphore cancelled = new Semaphore(0);
    final CompletableFuture<Boolean> release = new CompletableFuture<>();
    final CountDownLatch shuttingDown = new CountDownLatch(1);
    private final Limits limits;

    TestMount(Limits limits) {
        this.limits = limits;
    }

    @Override
    public Response handle(Request request) {
        CompletableFuture<Boolean> left = new CompletableFuture<>();
        request.cancellation().onCancel(() -> {
            left.complete(true);
            cancelled.release();
        });
        started.release();
        return switch (request.path()) {
            case "/echo" ->
                Response.of(
                        200,
                        request.header("content-type")
                                .map(type -> Headers.of("content-type", type))
                                .orElse(JSON),
                        request.body());
            case "/hold" -> json(CompletableFuture.anyOf(left, release).join());
            case "/peer" ->
                json(request.attributes()
                        .find(InetSocketAddress.class)
                        .orElseThrow()
                        .getAddress()
                        .isLoopbackAddress());
            case "/flood" ->
                Response.of(200, Headers.empty(), new Body.Events(EventStream.generate(out -> {
                    while (true) {
                        out.emit(
                                new Frame(Frame.Kind.MESSAGE, "1".repeat(10_000).getBytes(UTF_8)));
                    }
                })));
            default -> Response.unmatched();
        };
    }

    @Override
    public Mount connect(Request opening) {
        if (opening.query().startsWith("refuse=")) {
            throw new RpcException(opening.query().substring("refuse=".length()));
        }
        if (opening.query().equals("crash")) {
            throw new IllegalStateException("secret");
        }
        openings.add(opening);
        return this;
    }

    @Override
    public String prefix() {
        return "";
    }

    @Override
    public Limits limits() {
        return limits;
    }

    @Override
    public Duration keepAlive() {
        return Duration.ofSeconds(5);
    }

    @Override
    public void shutdown(Duration grace) {
        shuttingDown.countDown();
    }

    private static Response json(Object value) {
        return Response.of(200, JSON, new Body.Bytes(value.toString().getBytes(UTF_8)));
    }
}
