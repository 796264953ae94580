package dev.weft.opentelemetry;

import dev.weft.ErrorCodes;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.AttributesBuilder;
import io.opentelemetry.api.metrics.DoubleHistogram;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Context;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The span and the clock of one call. Only its first end counts. Thread-safe. */
final class Observation {
    private static final AttributeKey<String> STATUS_CODE = AttributeKey.stringKey("rpc.status_code");
    private static final AttributeKey<String> ERROR_TYPE = AttributeKey.stringKey("error.type");

    private final long start = System.nanoTime();
    private final AtomicBoolean ended = new AtomicBoolean();
    private final Context context;
    private final Attributes attributes;
    private final DoubleHistogram durations;

    Observation(Context context, Attributes attributes, DoubleHistogram durations) {
        this.context = context;
        this.attributes = attributes;
        this.durations = durations;
    }

    Context context() {
        return context;
    }

    void succeed() {
        end("OK", null, null);
    }

    /** Ends a call whose client has left, which is how an endless stream is meant to end. */
    void abandon() {
        end(ErrorCodes.CLIENT_CLOSED_REQUEST, null, null);
    }

    /**
     * Ends the call.
     *
     * @param code what the server answered, if it did
     * @param errorType the kind of failure, if the call counts as failed on this side
     * @param exception what is worth recording with its stack trace
     */
    void end(@Nullable String code, @Nullable String errorType, @Nullable Throwable exception) {
        if (!ended.compareAndSet(false, true)) {
            return;
        }
        Span span = Span.fromContext(context);
        AttributesBuilder outcome = attributes.toBuilder();
        if (code != null) {
            outcome.put(STATUS_CODE, code);
        }
        if (errorType != null) {
            outcome.put(ERROR_TYPE, errorType);
            span.setStatus(StatusCode.ERROR);
        }
        if (exception != null) {
            span.recordException(exception);
        }
        Attributes all = outcome.build();
        durations.record((System.nanoTime() - start) / 1e9, all, context);
        span.setAllAttributes(all).end();
    }
}
