package dev.weft.server;

import dev.weft.ErrorCodes;
import dev.weft.Invocation;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.Limits;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.call.Endpoint;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.call.Failures;
import dev.weft.internal.call.LocalCalls;
import dev.weft.internal.router.Tree;
import dev.weft.schema.Absent;
import dev.weft.stream.Emitter;
import dev.weft.stream.EventStream;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Links a client to a router in this process. Values are validated but not serialized, and calls run on the caller's
 * thread. Errors arrive as they would over a network.
 */
public final class LocalLink implements Link {
    private final Tree tree;
    private final Object context;

    private LocalLink(Tree tree, Object context) {
        this.tree = tree;
        this.context = context;
    }

    /**
     * Returns a link to a router that needs no context.
     *
     * @throws IllegalArgumentException if the router is faulty
     */
    public static Link of(Router<Object> router) {
        return of(router, Absent.VALUE);
    }

    /**
     * Returns a link whose calls all start from this context.
     *
     * @throws IllegalArgumentException if the router is faulty
     */
    public static <C> Link of(Router<? super C> router, C context) {
        return new LocalLink(router.tree(), Objects.requireNonNull(context, "context"));
    }

    @Override
    public @Nullable Object call(Invocation invocation) {
        Signature called = invocation.procedure();
        Endpoint endpoint = tree.find(called.path());
        if (endpoint == null) {
            throw new RpcException(ErrorCodes.NOT_FOUND, "The router has no procedure " + called.name());
        }
        AtomicReference<@Nullable RuntimeException> inputFailure = new AtomicReference<>();
        Object input = invocation.input();
        return LocalCalls.call(
                endpoint,
                context,
                input instanceof EventStream ? remote(Codecs.stream(input), inputFailure) : input,
                invocation.options(),
                failure ->
                        Objects.requireNonNullElseGet(inputFailure.get(), () -> asRemote(endpoint, called, failure)));
    }

    /** The failure of a caller's stream is the caller's own, and the handler learns only that there was one. */
    private static EventStream<@Nullable Object> remote(
            EventStream<@Nullable Object> source, AtomicReference<@Nullable RuntimeException> failure) {
        return EventStream.<@Nullable Object, @Nullable Object>generateWithResult((Emitter<@Nullable Object> out) -> {
                    try {
                        source.forEachEvent(out::emitEvent);
                        return Codecs.resultOf(source);
                    } catch (CancellationException e) {
                        throw e;
                    } catch (RuntimeException e) {
                        failure.set(e);
                        throw new RpcException(
                                ErrorCodes.BAD_REQUEST, "The client ended its input stream with an error");
                    }
                })
                .onClose(source);
    }

    private static RuntimeException asRemote(Endpoint endpoint, Signature called, Throwable failure) {
        if (Failures.isInterruption(failure)) {
            return Failures.unchecked(failure);
        }
        RpcException error = Failures.mask(called.name(), failure);
        return ErrorObject.of(
                        error, endpoint.signature().errors(), endpoint.output().untyped())
                .toException(called.errors(), Limits.defaults())
                .withCause(failure);
    }
}
