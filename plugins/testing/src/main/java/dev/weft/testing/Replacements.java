package dev.weft.testing;

import dev.weft.Call;
import dev.weft.Invocation;
import dev.weft.Middleware;
import dev.weft.server.CallFunction;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The handlers that stand in for a test server's own, each until the test or class that gave it ends. */
final class Replacements implements Middleware<Object, @Nullable Object> {
    /** A parameter's type is erased, so one of these has to fit: null for an object, else a primitive's box. */
    private static final List<@Nullable Object> ARGUMENTS =
            Arrays.<@Nullable Object>asList(null, 0, 0L, 0.0, 0f, false, (short) 0, (byte) 0, ' ');

    private static final ThreadLocal<@Nullable Replacements> RECORDING = new ThreadLocal<>();

    /** Stops a call that was made only to learn its procedure. */
    private static final class Noticed extends RuntimeException {
        final String procedure;

        Noticed(String procedure) {
            super(null, null, false, false);
            this.procedure = procedure;
        }
    }

    private final Map<String, Map<String, CallFunction<Object, ?, ?>>> beforeScope = new HashMap<>();
    private volatile Map<String, CallFunction<Object, ?, ?>> handlers = Map.of();

    @Override
    @SuppressWarnings("unchecked") // The signatures of TestServer.replace guarantee the types.
    public @Nullable Object handle(Call<Object, @Nullable Object> call, Next next) throws Exception {
        var handler = (CallFunction<Object, @Nullable Object, @Nullable Object>)
                handlers.get(call.procedure().name());
        return handler == null ? next.proceed() : handler.apply(call);
    }

    synchronized void put(String procedure, CallFunction<Object, ?, ?> handler) {
        var all = new HashMap<>(handlers);
        all.put(procedure, handler);
        handlers = Map.copyOf(all);
    }

    synchronized void enter(String scope) {
        beforeScope.put(scope, handlers);
    }

    synchronized void leave(String scope) {
        handlers = Objects.requireNonNullElse(beforeScope.remove(scope), handlers);
    }

    /** Returns the name of the procedure that a client's method calls, without letting the call out. */
    @SuppressWarnings({"unchecked", "NullAway", "ReturnValueIgnored"}) // The argument is never looked at.
    <I extends @Nullable Object, O extends @Nullable Object> String calledBy(Function<I, O> method) {
        RuntimeException failure = null;
        RECORDING.set(this);
        try {
            for (Object argument : ARGUMENTS) {
                try {
                    method.apply((I) argument);
                    break;
                } catch (Noticed noticed) {
                    return noticed.procedure;
                } catch (NullPointerException | ClassCastException e) {
                    failure = e;
                }
            }
        } finally {
            RECORDING.remove();
        }
        throw new IllegalArgumentException(
                "Expected a reference to a method of this server's client, such as api.planet()::find", failure);
    }

    void notice(Invocation invocation) {
        if (equals(RECORDING.get())) {
            throw new Noticed(invocation.procedure().name());
        }
    }
}
