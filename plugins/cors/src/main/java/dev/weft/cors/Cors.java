package dev.weft.cors;

import dev.weft.http.Body;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.plugin.Plugin;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lets pages of other origins call a mount. Immutable: each step returns a new plugin.
 *
 * <pre>{@code
 * Mounts.rpc("/rpc", router).plugin(Cors.allowOrigins("https://app.example").credentials()).build();
 * }</pre>
 *
 * <p>It answers every {@code OPTIONS} request under the mount's prefix with 204. CORS tells a browser what a page may
 * read, and is no access control: a request from another origin gets no allow header, but its procedure still runs.
 */
public final class Cors implements Plugin {
    private static final String ALLOW_ORIGIN = "access-control-allow-origin";
    private static final String ALLOW_HEADERS = "access-control-allow-headers";
    private static final String ALLOW_METHODS = "access-control-allow-methods";
    private static final String EXPOSE_HEADERS = "access-control-expose-headers";
    private static final String TIMING = "timing-allow-origin";
    private static final String REQUEST_HEADERS = "access-control-request-headers";
    private static final Pattern ORIGIN =
            Pattern.compile("[a-z][a-z0-9+.-]*://([a-z0-9._-]+|\\[[0-9a-f:]+])(:[1-9][0-9]{0,4})?");
    private static final Pattern DEFAULT_PORT = Pattern.compile("http://.*:80|https://.*:443");
    private static final Pattern TOKEN = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");

    /** Null if every origin is allowed. */
    private final @Nullable Predicate<String> origins;

    private final Headers common;
    private final Headers preflight;
    private final boolean timing;

    private Cors(@Nullable Predicate<String> origins, Headers common, Headers preflight, boolean timing) {
        this.origins = origins;
        this.common = common;
        this.preflight = preflight;
        this.timing = timing;
    }

    private static Cors create(@Nullable Predicate<String> origins) {
        return new Cors(
                origins,
                Headers.of(
                        EXPOSE_HEADERS,
                        "content-disposition, retry-after, ratelimit-limit, ratelimit-remaining, ratelimit-reset"),
                Headers.of(ALLOW_METHODS, "GET, HEAD, PUT, POST, DELETE, PATCH"),
                false);
    }

    /**
     * Allows exactly these origins, such as {@code https://app.example} or {@code http://localhost:5173}.
     *
     * @throws IllegalArgumentException if there is none, or one is not written as a browser sends it
     */
    public static Cors allowOrigins(String... origins) {
        if (origins.length == 0) {
            throw new IllegalArgumentException("Name at least one origin, or leave the plugin out");
        }
        for (String origin : origins) {
            if (origin.contains("*")) {
                throw new IllegalArgumentException(
                        "The origin \"" + origin + "\" has a wildcard. Use allowAnyOrigin or allowOriginsMatching.");
            }
            if (!ORIGIN.matcher(origin).matches()
                    || DEFAULT_PORT.matcher(origin).matches()) {
                throw new IllegalArgumentException(
                        "No browser sends the origin \"" + origin
                                + "\". Write it like https://app.example: in lower case, with no path, trailing slash or default port.");
            }
        }
        return create(Set.copyOf(List.of(origins))::contains);
    }

    /** Allows the origins that pass a test. The origin {@code null}, which any site can take on, is never allowed. */
    public static Cors allowOriginsMatching(Predicate<String> test) {
        Objects.requireNonNull(test, "test");
        return create(origin -> !origin.equals("null") && test.test(origin));
    }

    /** Allows every origin, as a public API does. This excludes {@link #credentials()}. */
    public static Cors allowAnyOrigin() {
        return create(null);
    }

    /**
     * Lets pages make calls with the user's cookies. By default they cannot.
     *
     * @throws IllegalStateException if every origin is allowed
     */
    public Cors credentials() {
        if (origins == null) {
            throw new IllegalStateException(
                    "With credentials for any origin, every site could act as your users. Name yours with allowOrigins.");
        }
        return new Cors(origins, common.with("access-control-allow-credentials", "true"), preflight, timing);
    }

    /**
     * Sets the methods that a preflight allows. The default is GET, HEAD, PUT, POST, DELETE and PATCH.
     *
     * @throws IllegalArgumentException if one is not a token
     */
    public Cors allowMethods(String... methods) {
        return new Cors(
                origins, common, preflight.with(ALLOW_METHODS, list(methods).toUpperCase(Locale.ROOT)), timing);
    }

    /**
     * Sets the request headers that a preflight allows. The default is whichever it asks for.
     *
     * @throws IllegalArgumentException if one is not a token
     */
    public Cors allowHeaders(String... names) {
        return new Cors(origins, common, preflight.with(ALLOW_HEADERS, list(names)), timing);
    }

    /**
     * Lets pages read more response headers. They can always read those that oRPC's client needs: {@code
     * content-disposition}, {@code retry-after} and the three of rate limits.
     *
     * @throws IllegalArgumentException if one is not a token
     */
    public Cors exposeHeaders(String... names) {
        if (names.length == 0) {
            return this;
        }
        String all = common.first(EXPOSE_HEADERS).orElseThrow() + ", " + list(names);
        return new Cors(origins, common.with(EXPOSE_HEADERS, all), preflight, timing);
    }

    /**
     * Sets how long a browser may remember a preflight, in whole seconds. By default the browser decides.
     *
     * @throws IllegalArgumentException if the time is negative
     */
    public Cors maxAge(Duration age) {
        if (age.isNegative()) {
            throw new IllegalArgumentException("maxAge must be 0 or more, but is " + age);
        }
        return new Cors(
                origins, common, preflight.with("access-control-max-age", Long.toString(age.toSeconds())), timing);
    }

    /** Lets the allowed origins read the detailed timing of their requests. By default they cannot. */
    public Cors exposeTiming() {
        return new Cors(origins, common, preflight, true);
    }

    @Override
    public int order() {
        return EXCHANGE;
    }

    @Override
    public void install(Setup setup) {
        setup.intercept(this::intercept);
    }

    private Response intercept(Request request, Handler next) {
        String method = request.method();
        String origin = request.header("origin").orElse(null);
        if (origin == null && method.equals("POST")) {
            // No page has sent this, and no cache will show its response to one.
            return next.handle(request);
        }
        Headers granted = grant(origin);
        Response response = method.equals("OPTIONS") ? preflight(request, !granted.isEmpty()) : next.handle(request);
        if (!response.isMatched()) {
            return response;
        }
        response = response.withHeaders(response.headers().with(granted));
        return origins == null ? response : response.withVary("Origin");
    }

    private Headers grant(@Nullable String origin) {
        String allowed = origins == null ? "*" : origin != null && origins.test(origin) ? origin : null;
        if (allowed == null) {
            return Headers.empty();
        }
        Headers granted = common.plus(ALLOW_ORIGIN, allowed);
        return timing ? granted.plus(TIMING, allowed) : granted;
    }

    private Response preflight(Request request, boolean allowed) {
        if (!allowed) {
            return Response.of(204);
        }
        Response response = Response.of(204, preflight, Body.empty());
        if (preflight.first(ALLOW_HEADERS).isPresent()) {
            return response;
        }
        String asked = String.join(",", request.headers().all(REQUEST_HEADERS));
        return asked.isEmpty() ? response : response.withHeader(ALLOW_HEADERS, asked);
    }

    private static String list(String... names) {
        for (String name : names) {
            if (!TOKEN.matcher(name).matches()) {
                throw new IllegalArgumentException("\"" + name + "\" is not the name of one header or method");
            }
        }
        return String.join(", ", names);
    }
}
