package dev.weft.server;

import dev.weft.http.ErrorFormat;
import dev.weft.http.FormResult;
import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.rest.RestSettings;
import dev.weft.internal.router.Traits;
import dev.weft.plugin.Plugin;
import dev.weft.plugin.Protocol;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import java.lang.invoke.MethodType;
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
        return start(Protocol.RPC, prefix, router, context);
    }

    /**
     * Starts a mount that serves each procedure at its REST route, for a router that needs no context.
     *
     * @throws IllegalArgumentException if the prefix does not start with a slash
     */
    public static Mounts rest(String prefix, Router<Object> router) {
        return rest(prefix, router, request -> Absent.VALUE);
    }

    /**
     * Starts a mount that serves each procedure at its REST route. Building it loads lazy routers and checks all routes.
     *
     * @param context makes each call's context, and can refuse the call by throwing an {@link dev.weft.RpcException}
     * @throws IllegalArgumentException if the prefix does not start with a slash
     */
    public static <C> Mounts rest(String prefix, Router<? super C> router, Function<Request, C> context) {
        return start(Protocol.REST, prefix, router, context);
    }

    private static <C> Mounts start(
            Protocol protocol, String prefix, Router<? super C> router, Function<Request, C> context) {
        return new Mounts(MountPlan.of(
                protocol,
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
     * Sets the body of errors. The default is {@link ErrorFormat#standard()}.
     *
     * @throws IllegalStateException if this is not a REST mount
     */
    public Mounts errorFormat(ErrorFormat format) {
        return new Mounts(
                plan.withRest("errorFormat", plan.rest().withErrorFormat(Objects.requireNonNull(format, "format"))));
    }

    /**
     * Adds a way to write outputs of a class in a media type, for the routes that {@linkplain dev.weft.Produces offer}
     * it. The function gets the validated output, and the name of its file is that of the download.
     *
     * @throws IllegalStateException if this is not a REST mount
     */
    public <T> Mounts render(String mediaType, Class<T> output, Function<? super T, Blob> render) {
        var renderer = new RestSettings.Renderer<T>(mediaType, boxed(output), Objects.requireNonNull(render, "render"));
        return new Mounts(plan.withRest("render", plan.rest().withRenderer(renderer)));
    }

    /**
     * Lets HTML forms post to a procedure without JavaScript. A form whose request accepts {@code text/html} is answered
     * by {@code page}, usually with a redirect or with the form again. Other requests are answered as before.
     *
     * @param procedure its dotted name, such as {@code planet.create}
     * @param output the class of its output, or {@code Absent.class} if it has none
     * @throws IllegalStateException if this is not a REST mount
     */
    public <T> Mounts form(String procedure, Class<T> output, Function<FormResult<T>, Response> page) {
        var answer = new RestSettings.Page<T>(boxed(output), Objects.requireNonNull(page, "page"));
        return new Mounts(plan.withRest("form", plan.rest().withPage(procedure, answer)));
    }

    @SuppressWarnings("unchecked") // int.class is a Class<Integer> already.
    private static <T> Class<T> boxed(Class<T> type) {
        return (Class<T>) MethodType.methodType(type).wrap().returnType();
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
