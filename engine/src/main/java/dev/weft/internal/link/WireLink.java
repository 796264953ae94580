package dev.weft.internal.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.ErrorCodes;
import dev.weft.InvalidInputException;
import dev.weft.Invocation;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Handler;
import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.codec.MalformedException;
import dev.weft.internal.wire.Bodies;
import dev.weft.internal.wire.Content;
import dev.weft.internal.wire.FrameReader;
import dev.weft.plugin.CallInterceptor;
import dev.weft.schema.ValidationException;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A link that encodes calls in a protocol and sends them through a transport. */
public final class WireLink implements Link {
    private static final int QUOTED_BYTES = 200;

    private final ClientProtocol protocol;
    private final Transport transport;
    private final Limits limits;
    private final Handler requests;
    private final Link calls;

    public WireLink(
            ClientProtocol protocol,
            Transport transport,
            Limits limits,
            List<CallInterceptor> callInterceptors,
            List<Interceptor> interceptors) {
        this.protocol = protocol;
        this.transport = transport;
        this.limits = limits;
        Handler handler = this::send;
        for (Interceptor interceptor : interceptors.reversed()) {
            Handler next = handler;
            handler = request -> interceptor.intercept(request, next);
        }
        this.requests = handler;
        Link link = this::exchange;
        for (CallInterceptor interceptor : callInterceptors.reversed()) {
            Link next = link;
            link = invocation -> interceptor.intercept(invocation, next);
        }
        this.calls = link;
    }

    @Override
    public @Nullable Object call(Invocation invocation) {
        return calls.call(invocation);
    }

    @Override
    public void close() {
        transport.close();
    }

    private @Nullable Object exchange(Invocation invocation) {
        Signature procedure = invocation.procedure();
        InputEvents input = null;
        Request request;
        try {
            if (Codecs.isStream(procedure.input())) {
                input = new InputEvents(Codecs.stream(invocation.input()), procedure.input(), protocol.dialect());
            }
            request = protocol.request(invocation, input == null ? null : Content.events(input.frames()));
        } catch (ValidationException e) {
            throw new InvalidInputException(e.issues());
        }
        request = request.withHeaders(invocation.options().headers().with(request.headers()))
                .withAttributes(invocation.options().attributes().with(invocation));
        if (input == null) {
            return read(procedure, requests.handle(request), UnaryOperator.identity());
        }
        try {
            return read(procedure, requests.handle(request).withCloser(input.frames()::close), input::explain);
        } catch (RuntimeException e) {
            input.frames().close();
            throw input.explain(e);
        }
    }

    /** Sends a request, and puts the body of its response into the form that interceptors are promised. */
    private Response send(Request request) {
        Response response = transport.handle(request);
        if (response.body() instanceof Body.Events) {
            return response;
        }
        if (Bodies.isEventStream(response.headers(), response.body())) {
            return response.withBody(new Body.Events(Bodies.frames(response.body(), limits)));
        }
        if (response.body() instanceof Body.Bytes
                || !Bodies.type(response.headers()).isJson()
                || response.header("content-disposition").isPresent()) {
            return response;
        }
        try (response) {
            return Response.of(
                    response.status(), response.headers(), new Body.Bytes(Bodies.bytes(response.body(), limits)));
        } catch (IOException | UncheckedIOException | RpcException e) {
            throw unusable(request.toString(), response.status(), e);
        }
    }

    private @Nullable Object read(Signature procedure, Response response, UnaryOperator<RuntimeException> explain) {
        boolean succeeded = protocol.succeeded(procedure, response.status());
        if (succeeded
                && Codecs.isStream(procedure.output())
                && response.body() instanceof Body.Events(EventStream<Frame> frames)) {
            return new OutputFrames(procedure, response.status(), explain)
                    .read(frames)
                    .onClose(response);
        }
        try (response) {
            if (!succeeded) {
                throw failure(procedure, response);
            }
            if (Codecs.isStream(procedure.output()) || response.body() instanceof Body.Events) {
                String expected = Codecs.isStream(procedure.output()) ? "is not a stream" : "is a stream";
                throw new TransportException(
                        "The response to " + procedure.name() + " " + expected + ", unlike its contract",
                        response.status(),
                        null);
            }
            try {
                return protocol.readOutput(procedure, response, limits);
            } catch (IOException | UncheckedIOException | ValidationException | MalformedException | RpcException e) {
                throw unusable(procedure.name(), response.status(), e);
            }
        }
    }

    private RuntimeException failure(Signature procedure, Response response) {
        int status = response.status();
        if (status < 400 || status > 599) {
            String location = response.header("location")
                    .map(url -> ", a redirect to " + url + ". Give the link that address")
                    .orElse("");
            return new TransportException(
                    "The response to " + procedure.name() + " has the status " + status + location, status, null);
        }
        byte[] body = new byte[0];
        Exception unreadable = null;
        try {
            body = Bodies.bytes(response.body(), limits);
            ErrorObject error = protocol.readError(
                    protocol.dialect().read(Codecs.of(procedure.output()).untyped(), body, limits), status);
            if (error != null) {
                return error.toException(procedure.errors(), limits);
            }
        } catch (IOException | UncheckedIOException | ValidationException | MalformedException | RpcException e) {
            unreadable = e;
        }
        // A proxy or the host application has answered.
        String quoted = new String(body, 0, Math.min(body.length, QUOTED_BYTES), UTF_8).strip();
        String hint = status == 404 ? " (check the link's URL, and that the contract mirrors the whole router)" : "";
        String message = "The server answered " + procedure.name() + " with " + status + hint
                + (quoted.isEmpty() ? "" : ": " + quoted);
        RpcException error = new RpcException(
                ErrorCodes.forStatus(status).orElse("MALFORMED_ORPC_ERROR_RESPONSE"), status, message, null);
        return unreadable == null ? error : error.withCause(unreadable);
    }

    private static RuntimeException unusable(String call, int status, Exception cause) {
        if (Thread.currentThread().isInterrupted()) {
            return new CancellationException("The call was interrupted");
        }
        return switch (cause) {
            case TransportException known -> known;
            case ValidationException invalid ->
                new TransportException(
                        "The response to " + call + " does not fit its contract: " + invalid.issues(), status, cause);
            case IOException ignored -> new TransportException("The response to " + call + " was cut", cause);
            case UncheckedIOException ignored -> new TransportException("The response to " + call + " was cut", cause);
            default ->
                new TransportException(
                        "The response to " + call + " cannot be read: " + cause.getMessage(), status, cause);
        };
    }

    private final class OutputFrames extends FrameReader {
        private final Signature procedure;
        private final int status;
        private final UnaryOperator<RuntimeException> explain;

        OutputFrames(Signature procedure, int status, UnaryOperator<RuntimeException> explain) {
            super(procedure.output(), protocol.dialect(), limits);
            this.procedure = procedure;
            this.status = status;
            this.explain = explain;
        }

        @Override
        protected RuntimeException unreadable(RuntimeException cause) {
            return explain.apply(unusable(procedure.name(), status, cause));
        }

        @Override
        protected RuntimeException failed(@Nullable ErrorObject error) {
            return explain.apply(
                    error == null
                            ? new TransportException(
                                    "The stream of " + procedure.name() + " ended with an error that cannot be read",
                                    status,
                                    null)
                            : error.toException(procedure.errors(), limits));
        }

        @Override
        protected void endedUnmarked() {
            if (protocol.dialect().marksEveryEnd()) {
                throw new TransportException("The stream of " + procedure.name() + " was cut before its end", null);
            }
        }
    }
}
