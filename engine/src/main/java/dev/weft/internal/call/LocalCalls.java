package dev.weft.internal.call;

import dev.weft.CallOptions;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.internal.codec.Codec;
import dev.weft.schema.Schema;
import dev.weft.schema.ValidationException;
import dev.weft.stream.Emitter;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs calls in this process, with validation and scopes but no serialization. */
public final class LocalCalls {
    private LocalCalls() {}

    /**
     * Calls a procedure on this thread.
     *
     * @param translate gives what the caller gets in place of a failure, in a stream too
     */
    public static @Nullable Object call(
            Endpoint endpoint,
            Object context,
            @Nullable Object input,
            CallOptions options,
            Function<Throwable, RuntimeException> translate) {
        Signature procedure = endpoint.signature();
        Scope scope = new Scope();
        Duration deadline = endpoint.deadline();
        if (deadline != null) {
            scope.limit(deadline);
        }
        if (input instanceof EventStream<?> events) {
            scope.own(events);
        }
        CallState state =
                new CallState(scope, procedure, options.headers(), options.attributes(), UnaryOperator.identity());
        try {
            Object output = endpoint.run(state, () -> context, () -> checkInput(endpoint, scope, input));
            state.sendHeaders();
            if (endpoint.streamsOutput()) {
                Function<ValidationException, RpcException> invalid = e -> Failures.invalidOutputEvent(procedure, e);
                return within(scope, checked(Codecs.stream(output), procedure.output(), invalid), translate);
            }
            Object valid = check(endpoint.output(), output, e -> Failures.invalidOutput(procedure, e));
            scope.finish();
            return valid;
        } catch (Exception | Error e) {
            scope.finishQuietly();
            throw translate.apply(e);
        }
    }

    /** Makes a client's call under its deadline, if any, which also covers the stream that it may return. */
    public static @Nullable Object limited(CallOptions options, Supplier<@Nullable Object> call) {
        Duration deadline = options.deadline().orElse(null);
        if (deadline == null) {
            return call.get();
        }
        Scope scope = new Scope();
        scope.limit(deadline);
        try {
            Object output = scope.<@Nullable Object>run(() -> {
                Object result = call.get();
                return result instanceof EventStream<?> stream ? scope.own(stream) : result;
            });
            if (output instanceof EventStream) {
                return within(scope, Codecs.stream(output), Failures::unchecked);
            }
            scope.finish();
            return output;
        } catch (Exception | Error e) {
            scope.finishQuietly();
            throw Failures.unchecked(e);
        }
    }

    private static @Nullable Object checkInput(Endpoint endpoint, Scope scope, @Nullable Object input) {
        if (!endpoint.streamsInput()) {
            return endpoint.input().check(input);
        }
        return scope.own(checked(Codecs.stream(input), endpoint.signature().input(), Failures::invalidInputEvent));
    }

    private static EventStream<@Nullable Object> checked(
            EventStream<@Nullable Object> source,
            Schema<?> schema,
            Function<ValidationException, RpcException> invalid) {
        Codec<@Nullable Object> events = Codec.events(schema);
        return EventStream.<@Nullable Object, @Nullable Object>generateWithResult((Emitter<@Nullable Object> out) -> {
                    source.forEachEvent(event ->
                            out.emitEvent(event.<@Nullable Object>withValue(check(events, event.value(), invalid))));
                    return check(Codec.result(schema), Codecs.resultOf(source), invalid);
                })
                .onClose(source);
    }

    private static @Nullable Object check(
            Codec<@Nullable Object> codec,
            @Nullable Object value,
            Function<ValidationException, RpcException> invalid) {
        try {
            return codec.check(value);
        } catch (ValidationException e) {
            throw invalid.apply(e);
        }
    }

    /** Returns a stream that is read inside a scope, and ends it. */
    private static EventStream<@Nullable Object> within(
            Scope scope, EventStream<@Nullable Object> source, Function<Throwable, RuntimeException> translate) {
        return EventStream.<@Nullable Object, @Nullable Object>generateWithResult((Emitter<@Nullable Object> out) -> {
                    try {
                        Object result = scope.<@Nullable Object>run(() -> {
                            source.forEachEvent(event -> emit(scope, out, event));
                            return Codecs.resultOf(source);
                        });
                        scope.finish();
                        return result;
                    } catch (ReaderStopped e) {
                        throw e;
                    } catch (Exception | Error e) {
                        throw translate.apply(e);
                    }
                })
                .onClose(scope::finishQuietly);
    }

    private static void emit(Scope scope, Emitter<@Nullable Object> out, Event<@Nullable Object> event) {
        try {
            out.emitEvent(event);
        } catch (CancellationException e) {
            throw scope.isCancelled() ? e : new ReaderStopped();
        }
    }

    /** The reader left or threw, which is no failure of the call. */
    private static final class ReaderStopped extends CancellationException {}
}
