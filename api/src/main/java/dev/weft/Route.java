package dev.weft;

import dev.weft.http.Headers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * How a procedure appears in REST and in its OpenAPI document. Immutable. Over RPC only the method counts: a procedure
 * may be called with GET only if its route is a GET.
 *
 * <p>In a path, {@code {id}} takes one segment and {@code {+rest}} all that remain.
 */
public final class Route {
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE");
    private static final Route STANDARD = new Route();

    // Written only on a fresh copy, before it is returned.
    private String method = "POST";
    private String path = "";
    private int status = 200;
    private String summary = "";
    private String description = "";
    private String operationId = "";
    private List<String> tags = List.of();
    private List<String> mediaTypes = List.of();
    private boolean deprecated;
    private boolean detailedInput;
    private boolean detailedOutput;

    private Route() {}

    /** Returns the route of a procedure that declares none: a POST to its router path, answered with 200. */
    public static Route standard() {
        return STANDARD;
    }

    /** Returns the HTTP method. */
    public String method() {
        return method;
    }

    /** Returns the path template, or nothing if the procedure is served at its router path. */
    public Optional<String> path() {
        return present(path);
    }

    /** Returns the status of a success. */
    public int status() {
        return status;
    }

    /** Returns the one-line summary. */
    public Optional<String> summary() {
        return present(summary);
    }

    /** Returns the longer description. */
    public Optional<String> description() {
        return present(description);
    }

    /** Returns the operation id, or nothing if it is the procedure's dotted name. */
    public Optional<String> operationId() {
        return present(operationId);
    }

    /** Returns the tags, those of routers first. */
    public List<String> tags() {
        return tags;
    }

    /**
     * Returns the media types among which a REST request chooses by {@code accept}, or none if there is no choice.
     * {@code application/json} is the output as usual, and any other is the output as the mount's renderer for that type
     * writes it. If the output is a file, they are the types that the file can have.
     */
    public List<String> mediaTypes() {
        return mediaTypes;
    }

    /** Returns the one of {@link #mediaTypes()} that a request with these headers prefers, if it accepts any. */
    @Experimental
    public Optional<String> mediaTypeFor(Headers request) {
        return Accept.choose(mediaTypes, String.join(",", request.all("accept")));
    }

    /** Returns whether the procedure is deprecated. */
    public boolean isDeprecated() {
        return deprecated;
    }

    /** Returns whether the input has the fields {@code params}, {@code query}, {@code headers} and {@code body}. */
    public boolean hasDetailedInput() {
        return detailedInput;
    }

    /** Returns whether the output has the fields {@code status}, {@code headers} and {@code body}. */
    public boolean hasDetailedOutput() {
        return detailedOutput;
    }

    /**
     * Returns this route with a method and a path. An empty path means the procedure's router path.
     *
     * @throws IllegalArgumentException if the method is not GET, HEAD, POST, PUT, PATCH or DELETE
     */
    public Route at(String method, String path) {
        if (!METHODS.contains(method)) {
            throw new IllegalArgumentException(
                    "method must be GET, HEAD, POST, PUT, PATCH or DELETE, but is " + method);
        }
        return change(route -> {
            route.method = method;
            route.path = Objects.requireNonNull(path, "path");
        });
    }

    /**
     * Returns this route with another status of success.
     *
     * @throws IllegalArgumentException if it is not from 200 to 399
     */
    public Route withStatus(int status) {
        if (status < 200 || status > 399) {
            throw new IllegalArgumentException("The status of a success must be from 200 to 399, but is " + status);
        }
        return change(route -> route.status = status);
    }

    /** Returns this route with a summary. */
    public Route withSummary(String summary) {
        return change(route -> route.summary = Objects.requireNonNull(summary, "summary"));
    }

    /** Returns this route with a description. */
    public Route withDescription(String description) {
        return change(route -> route.description = Objects.requireNonNull(description, "description"));
    }

    /** Returns this route with an operation id. */
    public Route withOperationId(String id) {
        return change(route -> route.operationId = Objects.requireNonNull(id, "id"));
    }

    /** Returns this route with more tags. */
    public Route withTags(String... tags) {
        return change(route -> route.tags = joined(this.tags, List.of(tags)));
    }

    /**
     * Returns this route with more {@linkplain #mediaTypes() media types}. The first is for clients that accept any.
     *
     * @throws IllegalArgumentException if one is not in lower case, or has a wildcard or parameters
     */
    public Route withMediaTypes(String... types) {
        for (String type : types) {
            if (!type.matches("[a-z0-9.+_-]+/[a-z0-9.+_-]+")) {
                throw new IllegalArgumentException(
                        "A media type must be like text/csv, in lower case and without parameters, but is " + type);
            }
        }
        return change(route -> route.mediaTypes = joined(mediaTypes, List.of(types)));
    }

    /** Returns this route marked as deprecated. */
    public Route deprecated() {
        return change(route -> route.deprecated = true);
    }

    /** Returns this route with a {@linkplain #hasDetailedInput() detailed input}. */
    public Route withDetailedInput() {
        return change(route -> route.detailedInput = true);
    }

    /** Returns this route with a {@linkplain #hasDetailedOutput() detailed output}. */
    public Route withDetailedOutput() {
        return change(route -> route.detailedOutput = true);
    }

    /** Returns this route inside a router: the prefix goes before a declared path, and the tags before its own. */
    @Experimental
    public Route under(String prefix, List<String> routerTags) {
        return change(route -> {
            route.path = path.isEmpty() ? path : prefix + path;
            route.tags = joined(routerTags, tags);
        });
    }

    @Override
    public String toString() {
        return path.isEmpty() ? method : method + ' ' + path;
    }

    private Route change(Consumer<Route> change) {
        Route copy = new Route();
        copy.method = method;
        copy.path = path;
        copy.status = status;
        copy.summary = summary;
        copy.description = description;
        copy.operationId = operationId;
        copy.tags = tags;
        copy.mediaTypes = mediaTypes;
        copy.deprecated = deprecated;
        copy.detailedInput = detailedInput;
        copy.detailedOutput = detailedOutput;
        change.accept(copy);
        return copy;
    }

    private static List<String> joined(List<String> first, List<String> second) {
        Set<String> all = new LinkedHashSet<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }

    private static Optional<String> present(String text) {
        return text.isEmpty() ? Optional.empty() : Optional.of(text);
    }
}
