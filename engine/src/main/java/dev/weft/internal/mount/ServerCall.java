package dev.weft.internal.mount;

import dev.weft.Signature;
import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.call.CallState;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.call.Endpoint;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.call.Failures;
import dev.weft.internal.call.Scope;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.codec.MalformedException;
import dev.weft.internal.wire.Bodies;
import dev.weft.internal.wire.Content;
import dev.weft.schema.ValidationException;
import dev.weft.stream.Emitter;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** One call on a server, from its matched request to the end of its response. */
final class ServerCall {
    private static final List<String> BODY_HEADERS = List.of("content-type", "content-length", "transfer-encoding");

    private final MountSettings settings;
    private final ServerProtocol protocol;
    private final ServerProtocol.Match match;
    private final Endpoint endpoint;
    private final Request request;
    private final OpenCalls openCalls;
    private final Scope scope = new Scope();
    private final int hash = ThreadLocalRandom.current().nextInt();
    private final Runnable onCancel = this::clientLeft;

    ServerCall(
            MountSettings settings,
            ServerProtocol protocol,
            ServerProtocol.Match match,
            Request request,
            OpenCalls openCalls) {
        this.settings = settings;
        this.protocol = protocol;
        this.match = match;
        this.endpoint = match.endpoint();
        this.request = request;
        this.openCalls = openCalls;
    }

    /** It joins a hash set for each request, and an object's first identity hash is a slow call into the JVM. */
    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    Scope scope() {
        return scope;
    }

    boolean streamsOutput() {
        return endpoint.streamsOutput();
    }

    /** Runs the call. If the response has a streamed body, the call lasts until the response is closed. */
    Response respond(@Nullable Object connectionContext) {
        CallState state = new CallState(
                scope, endpoint.signature(), request.headers(), request.attributes(), settings.taskWrapper());
        Response response;
        try {
            openCalls.add(this);
            match.admit(request, connectionContext != null, state::setHeader);
            request.cancellation().onCancel(onCancel);
            Duration deadline = endpoint.deadline();
            if (deadline != null) {
                scope.limit(deadline);
            }
            Object output = endpoint.run(
                    state,
                    () -> connectionContext == null ? settings.context().apply(request) : connectionContext,
                    this::readInput);
            response = endpoint.streamsOutput()
                    ? Content.events(frames(Codecs.stream(output))).toResponse(match.streamStatus())
                    : writeOutput(output);
            if (response.body() instanceof Body.Bytes) {
                scope.finish();
                end();
            } else {
                response = response.withCloser(this::end);
            }
        } catch (Exception | Error e) {
            end();
            ErrorObject error = errorObject(e);
            Response own = match.writeError(request, error);
            response = own == null
                    ? protocol.error(request, error, endpoint.output().untyped())
                    : own;
        }
        return withHeaders(response, state.sendHeaders());
    }

    private void clientLeft() {
        scope.abandon(Failures.clientLeft());
    }

    private void end() {
        try {
            scope.finishQuietly();
        } finally {
            request.cancellation().remove(onCancel);
            openCalls.remove(this);
        }
    }

    private @Nullable Object readInput() {
        try {
            Bodies.requireNoEncoding(request.headers());
            if (!endpoint.streamsInput()) {
                return match.readInput(request, scope);
            }
            if (!Bodies.isEventStream(request.headers(), request.body())) {
                throw Codecs.notAStream();
            }
            return scope.own(new InputFrames(endpoint.signature().input(), protocol.dialect(), settings.limits())
                    .read(Bodies.frames(request.body(), settings.limits())));
        } catch (MalformedException e) {
            throw Failures.malformed(e.getMessage());
        } catch (IOException | UncheckedIOException e) {
            throw Failures.malformed("The body did not arrive whole.").withCause(e);
        }
    }

    private Response writeOutput(@Nullable Object output) {
        try {
            return match.writeOutput(request, output, settings.validateOutput());
        } catch (ValidationException e) {
            throw Failures.invalidOutput(endpoint.signature(), e);
        }
    }

    /** The generator runs on the thread that reads the frames, and each emit lasts as long as the write. */
    private EventStream<Frame> frames(EventStream<@Nullable Object> events) {
        return EventStream.<Frame>generate(out -> {
                    Frame last;
                    try {
                        last = scope.run(() -> {
                            events.forEachEvent(event -> send(event, out));
                            return frame(
                                    Frame.Kind.DONE,
                                    Codec.result(endpoint.signature().output()),
                                    Codecs.resultOf(events));
                        });
                        scope.finish();
                    } catch (Exception | Error e) {
                        scope.finishQuietly();
                        last = new Frame(
                                Frame.Kind.ERROR,
                                protocol.dialect()
                                        .write(
                                                endpoint.output().untyped(),
                                                errorObject(e).toMap(),
                                                false));
                    }
                    if (last.data().length > 0 || protocol.dialect().marksEveryEnd()) {
                        out.emit(last);
                    }
                })
                .onClose(this::end);
    }

    private void send(Event<@Nullable Object> event, Emitter<Frame> out) {
        if (event.id().isPresent()) {
            endpoint.warnOfIds();
        }
        Event<Frame> encoded = event.withValue(frame(Frame.Kind.MESSAGE, endpoint.output(), event.value()));
        try {
            scope.write(() -> out.emitEvent(encoded));
        } catch (CancellationException e) {
            clientLeft();
            throw e;
        }
    }

    private Frame frame(Frame.Kind kind, Codec<@Nullable Object> codec, @Nullable Object value) {
        try {
            return new Frame(kind, protocol.dialect().write(codec, value, settings.validateOutput()));
        } catch (ValidationException e) {
            throw Failures.invalidOutputEvent(endpoint.signature(), e);
        }
    }

    private ErrorObject errorObject(Throwable failure) {
        if (failure instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        Signature procedure = endpoint.signature();
        return ErrorObject.of(
                settings.report(request, Failures.mask(procedure.name(), failure)),
                procedure.errors(),
                endpoint.output().untyped());
    }

    /** The body decides the headers that describe it. A stray content-disposition would make clients read it as a file. */
    private static Response withHeaders(Response response, Headers set) {
        if (set.isEmpty()) {
            return response;
        }
        Headers kept = set;
        for (String name : BODY_HEADERS) {
            kept = kept.without(name);
        }
        Headers own = response.headers();
        if (own.first("content-disposition").isEmpty()) {
            kept = kept.without("content-disposition");
        } else if (kept.first("content-disposition").isPresent()) {
            own = own.without("content-disposition");
        }
        return response.withHeaders(own.plus(kept));
    }
}
