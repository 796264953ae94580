package dev.weft.openapi;

import dev.weft.Signature;
import dev.weft.http.Handler;
import dev.weft.http.Interceptor;
import dev.weft.http.Request;
import dev.weft.plugin.Plugin;
import dev.weft.plugin.Protocol;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plugin that serves an OpenAPI document and a reference page. Immutable: each step returns a new plugin.
 *
 * {@snippet :
 * Mounts.rest("/api", router).plugin(ApiReference.of(OpenApi.of("Planets", "1.0.0"))).build();
 * }
 *
 * <p>Under the mount's prefix it answers GET and HEAD for {@code /} with the page, and for {@code /spec.json} and
 * {@code /spec.yaml} with the document, as 3.0.3 if the query is {@code ?version=3.0}. The page loads nothing from any
 * other host. The document is made once, at start-up. The mount's interceptors see these requests, in whatever order they
 * were added; middleware does not.
 */
public final class ApiReference implements Plugin {
    private final Function<Setup, OpenApiDocument> source;
    private final Viewer viewer;
    private final String pagePath;
    private final String specPath;
    private final List<Interceptor> interceptors;

    private ApiReference(
            Function<Setup, OpenApiDocument> source,
            Viewer viewer,
            String pagePath,
            String specPath,
            List<Interceptor> interceptors) {
        this.source = source;
        this.viewer = viewer;
        this.pagePath = pagePath;
        this.specPath = specPath;
        this.interceptors = interceptors;
    }

    /** Documents the procedures of the REST mount that it is added to, with that mount's prefix and error format. */
    public static ApiReference of(OpenApi openApi) {
        Objects.requireNonNull(openApi, "openApi");
        return from(mount -> {
            if (mount.protocol() != Protocol.REST) {
                throw new IllegalArgumentException("OpenAPI describes REST, but the mount " + mount.prefix()
                        + " speaks " + mount.protocol() + ". Add the ApiReference to Mounts.rest.");
            }
            return openApi.generate(mount);
        });
    }

    /** Serves a finished document as it is, on any mount. */
    public static ApiReference of(OpenApiDocument document) {
        Objects.requireNonNull(document, "document");
        return from(mount -> document);
    }

    /** Sets what shows the page. The default is {@link Viewer#SCALAR}. */
    public ApiReference viewer(Viewer viewer) {
        return new ApiReference(source, Objects.requireNonNull(viewer, "viewer"), pagePath, specPath, interceptors);
    }

    /**
     * Sets the path of the page, after the mount's prefix. The default is {@code /}. Its files are in
     * {@code _reference/} under it.
     *
     * @throws IllegalArgumentException if it is not a plain path such as {@code /docs}
     */
    public ApiReference pagePath(String path) {
        if (!isPlain(path)) {
            throw new IllegalArgumentException("pagePath must be a plain path such as /docs, but is \"" + path + "\"");
        }
        return new ApiReference(source, viewer, ReferenceSite.trim(path), specPath, interceptors);
    }

    /**
     * Sets the path of the JSON document, after the mount's prefix. The default is {@code /spec.json}. The YAML is beside it.
     *
     * @throws IllegalArgumentException if it is not a plain path that ends in {@code .json}
     */
    public ApiReference specPath(String path) {
        if (!isPlain(path) || !path.endsWith(".json")) {
            throw new IllegalArgumentException(
                    "specPath must be a plain path such as /openapi.json, but is \"" + path + "\"");
        }
        return new ApiReference(source, viewer, pagePath, path, interceptors);
    }

    /** Adds an interceptor of the requests for the document, the page and its files alone, inside those added before. */
    public ApiReference intercept(Interceptor interceptor) {
        Objects.requireNonNull(interceptor, "interceptor");
        return new ApiReference(
                source,
                viewer,
                pagePath,
                specPath,
                Stream.concat(interceptors.stream(), Stream.of(interceptor)).toList());
    }

    /** Returns the innermost order, so that an interceptor that guards the mount guards its documentation too. */
    @Override
    public int order() {
        return Integer.MAX_VALUE;
    }

    @Override
    public void install(Setup setup) {
        AtomicReference<@Nullable ReferenceSite> built = new AtomicReference<>();
        setup.whenBuilt(() -> {
            ReferenceSite site = new ReferenceSite(source.apply(setup), viewer, setup.prefix(), pagePath, specPath);
            site.paths()
                    .forEach(path -> setup.match(Request.of("GET", path.isEmpty() ? "/" : path))
                            .ifPresent(procedure -> requireNoClash(procedure, path)));
            built.set(site);
        });
        Handler guarded = guard(request -> Objects.requireNonNull(built.get()).handle(request));
        setup.intercept((request, next) ->
                Objects.requireNonNull(built.get()).serves(request) ? guarded.handle(request) : next.handle(request));
    }

    private Handler guard(Handler site) {
        Handler chain = site;
        for (Interceptor interceptor : interceptors.reversed()) {
            Handler next = chain;
            chain = request -> interceptor.intercept(request, next);
        }
        return chain;
    }

    /** A route with a parameter gives way to these paths, as it does to any literal. */
    private static void requireNoClash(Signature procedure, String path) {
        if (procedure.template().parameters().isEmpty()) {
            throw new IllegalArgumentException("The ApiReference would hide " + procedure.name() + " at GET "
                    + (path.isEmpty() ? "/" : path) + ". Move it with pagePath or specPath.");
        }
    }

    private static ApiReference from(Function<Setup, OpenApiDocument> source) {
        return new ApiReference(source, Viewer.SCALAR, "", "/spec.json", List.of());
    }

    private static boolean isPlain(String path) {
        return path.equals("/") || path.matches("(/[\\w~-][\\w.~-]*)+/?");
    }
}
