package dev.weft.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.schema.Blob;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A mount that answers as its test tells it to. */
final class Scripted implements Mount {
    private final String prefix;
    volatile Script script = request -> Response.unmatched();
    volatile Limits limits = Limits.defaults();
    volatile Duration keepAlive = Duration.ofMinutes(1);

    interface Script {
        Response answer(Request request) throws Exception;
    }

    Scripted(String prefix) {
        this.prefix = prefix;
    }

    static Response text(String text) {
        return Response.of(200, Headers.of("content-type", "text/plain"), new Body.Bytes(text.getBytes(UTF_8)));
    }

    static Response echo(Request request) throws IOException {
        return text(new String(request.body().readUpTo(Integer.MAX_VALUE).orElseThrow(), UTF_8));
    }

    static Response events(EventStream.Generator<Frame> generator) {
        return Response.of(200, Headers.empty(), new Body.Events(EventStream.generate(generator)));
    }

    static Response streamed(long length, Blob.Source source) {
        return Response.of(200, Headers.empty(), new Body.Streamed(length, source));
    }

    static Frame message(String data) {
        return new Frame(Frame.Kind.MESSAGE, data.getBytes(UTF_8));
    }

    static void await(CountDownLatch latch) throws InterruptedException {
        assertTrue(latch.await(20, TimeUnit.SECONDS), "It did not happen in time");
    }

    @Override
    public Response handle(Request request) {
        try {
            return script.answer(request);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            return Response.of(499);
        }
    }

    @Override
    public String prefix() {
        return prefix;
    }

    @Override
    public Limits limits() {
        return limits;
    }

    @Override
    public Duration keepAlive() {
        return keepAlive;
    }

    @Override
    public Mount connect(Request opening) {
        return this;
    }

    @Override
    public void shutdown(Duration grace) {
        script = request -> Response.of(503);
    }
}
