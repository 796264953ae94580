package dev.weft.internal.call;

import dev.weft.Signature;
import dev.weft.http.Attributes;
import dev.weft.http.Headers;
import java.util.Objects;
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
    private volatile @Nullable State states;

    /** A call has few of these, so they form a list. */
    private record State(
            Class<?> type, Object value, @Nullable State earlier) {}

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
        Object known = find(type);
        // Created outside the lock, since user code may block.
        return type.cast(known == null ? keep(type, create.get()) : known);
    }

    private synchronized Object keep(Class<?> type, Object created) {
        Object known = find(type);
        if (known != null) {
            return known;
        }
        states = new State(type, Objects.requireNonNull(created, "The state is null"), states);
        return created;
    }

    private @Nullable Object find(Class<?> type) {
        for (State state = states; state != null; state = state.earlier()) {
            if (state.type().equals(type)) {
                return state.value();
            }
        }
        return null;
    }
}
