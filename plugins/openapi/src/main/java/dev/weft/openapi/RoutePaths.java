package dev.weft.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.PathTemplate;
import dev.weft.Signature;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Paths as OpenAPI writes them. */
final class RoutePaths {
    private static final Pattern VARIABLE = Pattern.compile("\\{([^{}/]+)}");
    private static final Pattern COLON = Pattern.compile("(?<=[/.-]):([A-Za-z_]\\w*)");
    private static final Pattern NEEDS_ESCAPE = Pattern.compile("[^\\w.~!$&'()*+,;=:@-]+");

    private RoutePaths() {}

    /** Reads a route such as {@code GET /tasks/:id}. */
    static DocumentedRoute parse(String route) {
        String[] parts = route.strip().split(" +", -1);
        String method = parts[0].toUpperCase(Locale.ROOT);
        if (parts.length != 2 || !Operations.METHODS.contains(method) || !parts[1].matches("/[^\\s?#]*")) {
            throw new IllegalArgumentException("A route must be one of " + Operations.METHODS
                    + " and a path without a query, as in \"GET /tasks/:id\", but is \"" + route + "\"");
        }
        String path = COLON.matcher(parts[1]).replaceAll("{$1}").replace("{+", "{");
        List<String> names = variables(path);
        if (VARIABLE.matcher(path).replaceAll("").matches(".*[{}].*")
                || Set.copyOf(names).size() < names.size()) {
            throw new IllegalArgumentException(
                    "Each parameter of the route \"" + route + "\" needs a name of its own, as in :id or {id}");
        }
        return new DocumentedRoute(method, path, Optional.empty());
    }

    static DocumentedRoute of(Signature procedure) {
        String path = procedure.template().segments().stream()
                .map(segment -> switch (segment) {
                    case PathTemplate.Literal literal -> encode(literal.text());
                    case PathTemplate.Parameter parameter -> '{' + parameter.name() + '}';
                })
                .collect(Collectors.joining("/", "/", ""));
        return new DocumentedRoute(procedure.route().method(), path, Optional.of(procedure));
    }

    static List<String> variables(String path) {
        return VARIABLE.matcher(path)
                .results()
                .map(found -> Objects.requireNonNull(found.group(1)))
                .toList();
    }

    /** Returns the path without the names of its parameters. To OpenAPI, two paths that agree in this are the same. */
    static String outline(String path) {
        return VARIABLE.matcher(path).replaceAll("{}");
    }

    private static String encode(String literal) {
        return NEEDS_ESCAPE
                .matcher(literal)
                .replaceAll(found -> URLEncoder.encode(found.group(), UTF_8).replace("+", "%20"));
    }
}
