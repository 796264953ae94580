package dev.weft.opentelemetry;

import dev.weft.CallOptions;
import dev.weft.Invocation;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.plugin.CallInterceptor;
import dev.weft.schema.Absent;
import dev.weft.stream.Emitter;
import dev.weft.stream.EventStream;
import dev.weft.stream.ResultStream;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.TextMapPropagator;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Observes the calls of one link. */
final class ClientSpans implements CallInterceptor {
    private final Instruments instruments;
    private final TextMapPropagator propagator;

    ClientSpans(OpenTelemetry openTelemetry, URI address) {
        this.instruments = new Instruments(openTelemetry, SpanKind.CLIENT, server(address));
        this.propagator = openTelemetry.getPropagators().getTextMapPropagator();
    }

    private static Attributes server(URI address) {
        if (address.getHost() == null) {
            return Attributes.empty();
        }
        int standard =
                "https".equalsIgnoreCase(address.getScheme()) || "wss".equalsIgnoreCase(address.getScheme()) ? 443 : 80;
        return Attributes.builder()
                .put("server.address", address.getHost().replace("[", "").replace("]", ""))
                .put("server.port", address.getPort() < 0 ? standard : address.getPort())
                .build();
    }

    @Override
    public @Nullable Object intercept(Invocation invocation, Link next) {
        Observation call = instruments.start(invocation.procedure(), Context.current());
        Object output;
        try (Scope ignored = call.context().makeCurrent()) {
            output = next.call(invocation.withOptions(withTrace(invocation.options(), call.context())));
        } catch (RuntimeException | Error e) {
            fail(call, e);
            throw e;
        }
        if (output instanceof EventStream<?> stream) {
            return observed(stream, call);
        }
        call.succeed();
        return output;
    }

    private CallOptions withTrace(CallOptions options, Context context) {
        Map<String, String> headers = new LinkedHashMap<>();
        propagator.inject(context, headers, (ignored, name, value) -> headers.put(name, value));
        CallOptions traced = options;
        for (Map.Entry<String, String> header : headers.entrySet()) {
            traced = traced.withHeader(header.getKey(), header.getValue());
        }
        return traced;
    }

    /** Through an emitter, whatever the reader throws arrives here as a cancellation, and is not taken for the call's failure. */
    private static EventStream<?> observed(EventStream<?> stream, Observation call) {
        return EventStream.<@Nullable Object, @Nullable Object>generateWithResult((Emitter<@Nullable Object> out) -> {
                    try {
                        stream.forEachEvent(event -> out.emitEvent(event.<@Nullable Object>withValue(event.value())));
                    } catch (CancellationException e) {
                        throw e;
                    } catch (RuntimeException e) {
                        fail(call, e);
                        throw e;
                    }
                    call.succeed();
                    return stream instanceof ResultStream<?, ?> ended ? ended.result() : Absent.VALUE;
                })
                .onClose(call::abandon)
                .onClose(stream);
    }

    private static void fail(Observation call, Throwable failure) {
        if (failure instanceof RpcException error) {
            call.end(error.code(), error.code(), null);
        } else {
            call.end(null, failure.getClass().getName(), failure);
        }
    }
}
