package dev.weft.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.stream.EventStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** A mount under {@code /rpc} that is one function. */
record ScriptedMount(Limits limits, Handler script) implements Mount {
    static final Headers JSON = Headers.of("content-type", "application/json");

    static Response json(String text) {
        return Response.of(200, JSON, new Body.Bytes(text.getBytes(UTF_8)));
    }

    static Frame frame(Frame.Kind kind, Object data) {
        return new Frame(kind, data.toString().getBytes(UTF_8));
    }

    static Response stream(EventStream.Generator<Frame> generator) {
        return Response.of(200, Headers.empty(), new Body.Events(EventStream.generate(generator)));
    }

    static EventStream<Frame> frames(Body body) {
        return ((Body.Events) body).frames();
    }

    static String text(Frame frame) {
        return new String(frame.data(), UTF_8);
    }

    /** Returns a future for the cancellation of a request. */
    static CompletableFuture<Boolean> cancellation(Request request) {
        CompletableFuture<Boolean> cancelled = new CompletableFuture<>();
        request.cancellation().onCancel(() -> cancelled.complete(true));
        return cancelled;
    }

    @Override
    public Response handle(Request request) {
        return script.handle(request);
    }

    @Override
    public String prefix() {
        return "/rpc";
    }

    @Override
    public Duration keepAlive() {
        return Duration.ofSeconds(5);
    }

    @Override
    public Mount connect(Request opening) {
        return this;
    }

    @Override
    public void shutdown(Duration grace) {}
}
