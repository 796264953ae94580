package dev.weft.spring;

import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.servlet.WeftFilter;
import dev.weft.plugin.Plugin;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.SmartLifecycle;

/**
 * The mounts over the life of the application. The container asks for its filters before most beans exist, so the mounts
 * are built later: after all singletons, and before the port opens.
 */
final class Serving implements SmartInitializingSingleton, SmartLifecycle {
    /** That of the web server's graceful shutdown, which takes no new requests and would wait for open streams. */
    private static final int PHASE = SmartLifecycle.DEFAULT_PHASE - 1024;

    private static final String FORM = "application/x-www-form-urlencoded";

    private final Function<Plugin, List<Mount>> mounts;
    private final Duration grace;
    private volatile Built built = new Built(WeftFilter.of(), List.of());
    private volatile boolean running;
    private volatile boolean ended;

    private record Built(WeftFilter filter, List<Plugin.Setup> setups) {}

    /** Takes what builds the mounts, with one more plugin in each. */
    Serving(Function<Plugin, List<Mount>> mounts, Duration grace) {
        this.mounts = mounts;
        this.grace = grace;
    }

    void serve(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        built.filter().doFilter(request, response, chain);
    }

    /** Spring's {@code FormContentFilter} uses up the body of a PUT, PATCH or DELETE whose type it sees to be a form. */
    void shieldForm(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (request instanceof HttpServletRequest http && isFormForProcedure(http)) {
            chain.doFilter(
                    new HttpServletRequestWrapper(http) {
                        @Override
                        public @Nullable String getContentType() {
                            return null;
                        }
                    },
                    response);
        } else {
            chain.doFilter(request, response);
        }
    }

    private boolean isFormForProcedure(HttpServletRequest request) {
        String type = request.getContentType();
        if (type == null
                || !type.regionMatches(true, 0, FORM, 0, FORM.length())
                || request.getMethod().equals("POST")) {
            return false;
        }
        Request probe = Request.of(
                request.getMethod(),
                request.getRequestURI().substring(request.getContextPath().length()));
        return built.setups().stream().anyMatch(setup -> setup.match(probe).isPresent());
    }

    @Override
    public void afterSingletonsInstantiated() {
        List<Plugin.Setup> setups = new ArrayList<>();
        built = new Built(WeftFilter.of(mounts.apply(setups::add).toArray(Mount[]::new)), List.copyOf(setups));
    }

    @Override
    public void start() {
        if (ended) {
            afterSingletonsInstantiated();
            ended = false;
        }
        running = true;
    }

    @Override
    public void stop() {
        ended = true;
        built.filter().shutdown(grace);
        running = false;
    }

    @Override
    public void stop(Runnable done) {
        Thread.ofVirtual().name("weft-shutdown").start(() -> {
            try {
                stop();
            } finally {
                done.run();
            }
        });
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** The web server goes on while a test's cached context is paused. */
    @Override
    public boolean isPauseable() {
        return false;
    }

    @Override
    public int getPhase() {
        return PHASE;
    }
}
