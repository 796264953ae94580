package dev.weft.internal.call;

import dev.weft.Signature;
import dev.weft.http.Attributes;
import dev.weft.http.Headers;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What all links of one call's chain share. */
public final class CallState {
    final Scope scope;
    final Signature procedure;
    final Headers headers;
    final Attributes attributes;
    final UnaryOperator<Runnable> taskWrapper;

    private Headers responseHeaders = Headers.empty();
    private boolean headersSent;
    private @Nullable Map<Class<?>, Object> state;

    public CallState(
            Scope scope,
            Signature procedure,
            Headers headers,
            Attributes attributes,
            UnaryOperator<Runnable> taskWrapper) {
        this.scope = scope;
        this.procedure = procedure;
        this.headers = headers;
        this.attributes = attributes;
        this.taskWrapper = taskWrapper;
    }

    /** Returns the response headers, which cannot be changed from now on. */
    public synchronized Headers sendHeaders() {
        headersSent = true;
        return responseHeaders;
    }

    public void setHeader(String name, String value) {
        header(name, value, true);
    }

    synchronized void header(String name, String value, boolean replace) {
        if (headersSent) {
            throw new IllegalStateException(
                    "The response headers have been sent. Set " + name + " before the handler returns its stream.");
        }
        responseHeaders = replace ? responseHeaders.with(name, value) : responseHeaders.plus(name, value);
    }

    <S> S state(Class<S> type, Supplier<S> create) {
        Map<Class<?>, Object> values;
        synchronized (this) {
            if (state == null) {
                state = new ConcurrentHashMap<>(4);
            }
            values = state;
        }
        Object value = values.get(type);
        if (value == null) {
            // Created outside any lock, since user code may block.
            S created = create.get();
            value = Objects.requireNonNullElse(values.putIfAbsent(type, created), created);
        }
        return type.cast(value);
    }
}
