package dev.weft.opentelemetry;

import dev.weft.Signature;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.metrics.DoubleHistogram;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The tracer and the histogram of one side of calls. */
final class Instruments {
    private static final String SCOPE = "dev.weft";
    private static final AttributeKey<String> SYSTEM = AttributeKey.stringKey("rpc.system.name");
    private static final AttributeKey<String> METHOD = AttributeKey.stringKey("rpc.method");
    private static final List<Double> BUCKETS =
            List.of(0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1.0, 2.5, 5.0, 7.5, 10.0);

    private final Tracer tracer;
    private final SpanKind kind;
    private final DoubleHistogram durations;
    private final Attributes common;
    private final Map<List<String>, Attributes> byProcedure = new ConcurrentHashMap<>();

    Instruments(OpenTelemetry openTelemetry, SpanKind kind, Attributes common) {
        this.tracer = openTelemetry.getTracer(SCOPE);
        this.kind = kind;
        this.common = common;
        this.durations = openTelemetry
                .getMeter(SCOPE)
                .histogramBuilder(kind == SpanKind.SERVER ? "rpc.server.call.duration" : "rpc.client.call.duration")
                .setDescription("How long a call takes, with its stream")
                .setUnit("s")
                .setExplicitBucketBoundariesAdvice(BUCKETS)
                .build();
    }

    /** Starts the span of a call. A current span that is not its parent, such as that of an HTTP server, is linked. */
    Observation start(Signature procedure, Context parent) {
        Attributes attributes = byProcedure.computeIfAbsent(
                procedure.path(),
                path -> common.toBuilder()
                        .put(SYSTEM, "orpc")
                        .put(METHOD, procedure.name())
                        .build());
        SpanBuilder span = tracer.spanBuilder(Objects.requireNonNull(attributes.get(METHOD)))
                .setSpanKind(kind)
                .setParent(parent)
                .setAllAttributes(attributes);
        SpanContext current = Span.current().getSpanContext();
        if (current.isValid() && !current.equals(Span.fromContext(parent).getSpanContext())) {
            span.addLink(current);
        }
        return new Observation(parent.with(span.startSpan()), attributes, durations);
    }
}
