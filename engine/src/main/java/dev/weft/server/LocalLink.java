package dev.weft.server;

import dev.weft.ErrorCodes;
import dev.weft.Invocation;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.Limits;
import dev.weft.internal.call.Endpoint;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.call.Failures;
import dev.weft.internal.call.LocalCalls;
import dev.weft.internal.router.Tree;
import dev.weft.schema.Absent;
import java.util.Objects;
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
        return LocalCalls.call(
                endpoint,
                context,
                invocation.input(),
                invocation.options(),
                failure -> asRemote(endpoint, called, failure));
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
