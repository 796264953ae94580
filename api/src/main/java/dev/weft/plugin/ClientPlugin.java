package dev.weft.plugin;

import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import java.net.URI;

/** A feature that installs itself in a link when that is built. The plugin that is added first stands furthest out. */
@FunctionalInterface
public interface ClientPlugin {
    /** What a plugin can see and change, during {@link ClientPlugin#install}. */
    interface Setup {
        /** Returns the link's protocol. */
        Protocol protocol();

        /** Returns the URL that the paths of requests follow. */
        URI address();

        /** Returns the limits on responses. */
        Limits limits();

        /** Adds an interceptor of typed calls. All of these stand outside those of requests. */
        void interceptCalls(CallInterceptor interceptor);

        /**
         * Adds an interceptor of requests. A request has its {@link dev.weft.Invocation} among its attributes. The body of
         * a response is {@code Bytes} for JSON, {@code Events} for an event stream, and otherwise may be {@code Streamed}.
         */
        void intercept(Interceptor interceptor);
    }

    /** Adds this plugin's parts. */
    void install(Setup setup);
}
