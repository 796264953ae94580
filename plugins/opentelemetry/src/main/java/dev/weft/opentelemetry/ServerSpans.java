package dev.weft.opentelemetry;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Interceptor;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.plugin.Plugin;
import dev.weft.stream.EventStream;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Observes the calls of one mount. */
final class ServerSpans implements Interceptor {
    private static final TextMapGetter<Headers> HEADERS = new TextMapGetter<>() {
        @Override
        @SuppressWarnings("deprecation") // Older versions of the API demand it, and some propagators call it.
        public Iterable<String> keys(Headers headers) {
            return headers.names();
        }

        @Override
        public @Nullable String get(@Nullable Headers headers, String name) {
            List<String> values = headers == null ? List.of() : headers.all(name);
            return values.isEmpty() ? null : String.join(",", values);
        }
    };

    private final Plugin.Setup mount;
    private final Instruments instruments;
    private final TextMapPropagator propagator;

    /** How a call is going, as an attribute of its request. */
    private static final class Progress {
        volatile @Nullable RpcException error;
        volatile boolean unfinished;
    }

    private ServerSpans(OpenTelemetry openTelemetry, Plugin.Setup mount) {
        this.mount = mount;
        this.instruments = new Instruments(openTelemetry, SpanKind.SERVER, Attributes.empty());
        this.propagator = openTelemetry.getPropagators().getTextMapPropagator();
    }

    static void install(OpenTelemetry openTelemetry, Plugin.Setup mount) {
        mount.intercept(new ServerSpans(openTelemetry, mount));
        mount.onError((request, error) ->
                request.attributes().find(Progress.class).ifPresent(progress -> progress.error = error));
        mount.wrapTasks(task -> Context.current().wrap(task));
    }

    @Override
    public Response intercept(Request request, Handler next) {
        Signature procedure = mount.match(request).orElse(null);
        if (procedure == null) {
            return next.handle(request);
        }
        Observation call =
                instruments.start(procedure, propagator.extract(Context.current(), request.headers(), HEADERS));
        Progress progress = new Progress();
        Response response;
        try (Scope ignored = call.context().makeCurrent()) {
            response = next.handle(request.withAttribute(progress));
        }
        int status = response.status();
        if (response.body() instanceof Body.Bytes) {
            end(call, progress, status);
            return response;
        }
        if (response.body() instanceof Body.Events(EventStream<Frame> frames)) {
            progress.unfinished = true;
            response = response.withBody(new Body.Events(observed(frames, call, progress)));
        }
        return response.withCloser(() -> end(call, progress, status));
    }

    /** The generator runs on the thread that reads the frames. */
    private static EventStream<Frame> observed(EventStream<Frame> frames, Observation call, Progress progress) {
        return frames.map(frame -> {
                    // A client may hang up as soon as it has the last frame.
                    progress.unfinished = frame.kind() == Frame.Kind.MESSAGE;
                    return frame;
                })
                .around(reading -> {
                    call.context().wrap(reading).run();
                    progress.unfinished = false;
                });
    }

    /** An error under 500 is the caller's, and does not fail the server's span. */
    private static void end(Observation call, Progress progress, int status) {
        RpcException error = progress.error;
        if (error != null) {
            boolean failed = error.status() >= 500;
            call.end(error.code(), failed ? error.code() : null, failed ? error.getCause() : null);
        } else if (status >= 400) {
            String code = ErrorCodes.forStatus(status).orElse(Integer.toString(status));
            call.end(code, status >= 500 ? code : null, null);
        } else if (progress.unfinished) {
            call.abandon();
        } else {
            call.succeed();
        }
    }
}
