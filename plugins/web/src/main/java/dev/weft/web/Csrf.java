package dev.weft.web;

import dev.weft.Invocation;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.plugin.ClientPlugin;
import dev.weft.plugin.Plugin;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Protects calls that rely on cookies from forgery by other sites. In a mount it demands a header that a page of another
 * origin can send only after a CORS preflight; in a link it sends that header. Immutable: each step returns a new plugin.
 *
 * <p>The header is no secret, so it protects nothing from an origin that CORS allows. A call without it, a GET too, fails
 * with {@code CSRF_TOKEN_MISMATCH} and 403 before its body is read.
 */
public final class Csrf implements Plugin, ClientPlugin {
    /** What any page may send without a preflight, or a browser sends by itself. */
    private static final Set<String> USELESS =
            Set.of("accept", "accept-language", "content-language", "content-type", "range", "cookie");

    private final String name;
    private final String value;
    private final Predicate<Signature> excepted;

    private Csrf(String name, String value, Predicate<Signature> excepted) {
        this.name = name;
        this.value = value;
        this.excepted = excepted;
    }

    /** Returns the plugin for {@code x-csrf-token: orpc}, which oRPC's {@code SimpleCsrfProtectionLinkPlugin} sends. */
    public static Csrf create() {
        return new Csrf("x-csrf-token", "orpc", procedure -> false);
    }

    /**
     * Sets the header and its value.
     *
     * @throws IllegalArgumentException if they cannot stand in a header, or any page could send it without a preflight
     */
    public Csrf header(String name, String value) {
        String lowerCase = Headers.of(name, value).names().iterator().next();
        if (USELESS.contains(lowerCase)) {
            throw new IllegalArgumentException(
                    "The header " + name + " needs no preflight. Use one of your own, such as x-csrf-token.");
        }
        return new Csrf(lowerCase, value, excepted);
    }

    /** Leaves out the procedures that pass a test, such as webhooks, besides those that were excepted before. */
    public Csrf except(Predicate<Signature> test) {
        return new Csrf(name, value, excepted.or(test));
    }

    /** Stands innermost, so that it judges the request that is routed, whatever other interceptors rewrite. */
    @Override
    public int order() {
        return Integer.MAX_VALUE;
    }

    @Override
    public void install(Plugin.Setup setup) {
        setup.intercept((request, next) -> {
            if (!value.equals(request.header(name).orElse(null))
                    && setup.match(request).filter(excepted.negate()).isPresent()) {
                throw new RpcException("CSRF_TOKEN_MISMATCH", 403, "Invalid CSRF token", null);
            }
            return next.handle(request);
        });
    }

    @Override
    public void install(ClientPlugin.Setup setup) {
        setup.intercept(this::send);
    }

    private Response send(Request request, Handler next) {
        boolean leftOut = request.attributes()
                .find(Invocation.class)
                .map(Invocation::procedure)
                .filter(excepted)
                .isPresent();
        return next.handle(leftOut ? request : request.withHeader(name, value));
    }
}
