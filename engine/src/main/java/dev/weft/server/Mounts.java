package dev.weft.server;

import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.internal.router.Traits;
import dev.weft.plugin.Plugin;
import dev.weft.plugin.Protocol;
import dev.weft.schema.Absent;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;

/**
 * Builds the {@link Mount} that serves a router under a prefix. Immutable: each step returns a new builder.
 *
 * <pre>{@code
 * Mount rpc = Mounts.rpc("/rpc", router, request -> new Env(database)).plugin(cors).build();
 * }</pre>
 */
public final class Mounts {
    private final MountPlan plan;

    private Mounts(MountPlan plan) {
        this.plan = plan;
    }

    /**
     * Starts a mount that speaks oRPC's RPC protocol, for a router that needs no context.
     *
     * @throws IllegalArgumentException if the prefix does not start with a slash
     */
    public static Mounts rpc(String prefix, Router<Object> router) {
        return rpc(prefix, router, request -> Absent.VALUE);
    }

    /**
     * Starts a mount that speaks oRPC's RPC protocol.
     *
     * @param context makes each call's context, and can refuse the call by throwing an {@link dev.weft.RpcException}
     * @throws IllegalArgumentException if the prefix does not start with a slash
     */
    public static <C> Mounts rpc(String prefix, Router<? super C> router, Function<Request, C> context) {
        return new Mounts(MountPlan.of(
                Protocol.RPC,
                prefix,
                router.blueprint(),
                request -> Objects.requireNonNull(context.apply(request), "The context is null")));
    }

    /** Adds a plugin. */
    public Mounts plugin(Plugin plugin) {
        return new Mounts(plan.withPlugin(Objects.requireNonNull(plugin, "plugin")));
    }

    /** Adds an interceptor of requests, inside those that were added before. In a batch it sees each call. */
    public Mounts intercept(Interceptor interceptor) {
        Objects.requireNonNull(interceptor, "interceptor");
        return plugin(setup -> setup.intercept(interceptor));
    }

    /** Sets the limits. The default is {@link Limits#defaults()}. */
    public Mounts limits(Limits limits) {
        return new Mounts(plan.withLimits(Objects.requireNonNull(limits, "limits")));
    }

    /** Sets the deadline of procedures that have none. It ends streams too. By default there is none. */
    public Mounts deadline(Duration time) {
        return new Mounts(plan.withTraits(Traits.deadline(time)));
    }

    /**
     * Sets how long an event stream may be silent before a keep-alive is sent. The default is 5 seconds.
     *
     * @throws IllegalArgumentException if the time is not positive
     */
    public Mounts keepAlive(Duration interval) {
        if (!interval.isPositive()) {
            throw new IllegalArgumentException("keepAlive must be positive, but is " + interval);
        }
        return new Mounts(plan.withKeepAlive(interval));
    }

    /**
     * Sets whether outputs and events are checked against their constraints. The default is true. A null or a number
     * that cannot be sent exactly fails the call either way.
     */
    public Mounts validateOutput(boolean validate) {
        return new Mounts(plan.withOutputValidation(validate));
    }

    /**
     * Checks the router, installs the plugins and returns the mount.
     *
     * @throws IllegalArgumentException with every problem of the router
     */
    public Mount build() {
        return new MountSetup(plan).build();
    }
}
