package dev.weft.http.servlet;

import dev.weft.http.Mount;
import dev.weft.transport.HttpDispatcher;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * Mounts in a Jakarta Servlet 6 container. A request that is for no procedure goes down the chain, with its body unread.
 *
 * <pre>{@code
 * context.addFilter("weft", WeftFilter.of(mount)).addMappingForUrlPatterns(null, true, "/*");
 * }</pre>
 *
 * <p>The prefix of a mount follows the context path. A call runs on the container's thread, so it sees the thread-locals
 * that earlier filters have set, and a stream holds that thread: let the container use virtual threads. Each request has the
 * {@link HttpServletRequest} and the peer's {@link java.net.InetSocketAddress} among its attributes.
 */
public final class WeftFilter implements Filter {
    private final HttpDispatcher dispatcher;

    private WeftFilter(HttpDispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /** Returns a filter that offers each request to these mounts in order. */
    public static WeftFilter of(Mount... mounts) {
        return new WeftFilter(HttpDispatcher.of(List.of(mounts)));
    }

    /**
     * Ends the mounts: streams end so that clients reconnect, and other calls may finish within the grace period. Call it
     * before stopping the container, which would wait for open streams and then cut them.
     */
    public void shutdown(Duration grace) {
        dispatcher.shutdown(grace);
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (request instanceof HttpServletRequest in && response instanceof HttpServletResponse out) {
            ServletExchange exchange = new ServletExchange(in, out);
            switch (dispatcher.serve(exchange)) {
                case ANSWERED -> {}
                case UNMATCHED -> chain.doFilter(request, response);
                case CUT -> exchange.cut();
            }
        } else {
            chain.doFilter(request, response);
        }
    }
}
