package dev.weft.plugin;

import dev.weft.Experimental;
import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.ErrorFormat;
import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A feature that installs itself in a mount when that is built. One instance may serve several mounts. */
@FunctionalInterface
public interface Plugin {
    /** The order of plugins that act on a whole HTTP exchange, as CORS and compression do, even if it is a batch. */
    int EXCHANGE = -200;

    /** The order at which a batch is split into its calls. */
    int BATCH = -100;

    /** The default order: a plugin sees each call, also those of a batch. */
    int CALL = 0;

    /** What a plugin can see and change. The methods that change something work only during {@link Plugin#install}. */
    interface Setup {
        /** Returns the mount's protocol. */
        Protocol protocol();

        /** Returns the mount's prefix, without a trailing slash. */
        String prefix();

        /** Returns the mount's limits. */
        Limits limits();

        /** Returns the format of the mount's errors, which for RPC is always the standard one. */
        ErrorFormat errorFormat();

        /** Returns all procedures of the mount, which loads its lazy routers. They are known from {@link #whenBuilt} on. */
        List<Signature> procedures();

        /** Returns the procedure that a request would reach, without running it. */
        Optional<Signature> match(Request request);

        /** Runs an action at start-up, once all plugins are installed. What it throws stops the build of the mount. */
        void whenBuilt(Runnable action);

        /** Adds an interceptor, inside those that were added before. */
        void intercept(Interceptor interceptor);

        /** Adds a middleware to every procedure, in front of those of routers. */
        void use(Middleware<Object, @Nullable Object> middleware);

        /**
         * Sets what converts the inputs of a REST mount before they are validated. RPC has no use for it.
         *
         * @throws IllegalArgumentException if another plugin has set one
         */
        @Experimental
        void coerce(Coercer coercer);

        /** Wraps each forked task. The wrapper is applied on the thread that forks, so it can carry thread-locals over. */
        void wrapTasks(UnaryOperator<Runnable> wrapper);

        /**
         * Returns a task inside the wrappers that all plugins gave to {@link #wrapTasks}. An interceptor calls this before
         * it continues a request on another thread.
         */
        @Experimental
        Runnable wrapped(Runnable task);

        /**
         * Shows a listener each error just before it is sent, in a response or at the end of a stream. An unexpected
         * exception is the cause of its {@code INTERNAL_SERVER_ERROR}. What the listener throws is logged.
         */
        void onError(BiConsumer<Request, RpcException> listener);
    }

    /**
     * Adds this plugin's parts.
     *
     * @throws IllegalArgumentException if the plugin cannot work in this mount
     */
    void install(Setup setup);

    /** Returns where this plugin stands: lower is further out, and equals keep the order in which they were added. */
    default int order() {
        return CALL;
    }
}
