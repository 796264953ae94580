package dev.weft.openapi;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Handler;
import dev.weft.http.Request;
import dev.weft.http.Response;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Answers the requests for one mount's document, page and files. */
final class ReferenceSite implements Handler {
    private static final String YAML = "application/yaml";

    private final Map<String, Handler> handlers = new LinkedHashMap<>();

    ReferenceSite(OpenApiDocument document, Viewer viewer, String prefix, String pagePath, String specPath) {
        String files = pagePath + "/_reference/";
        ReferencePage page = new ReferencePage(document, viewer, files, specPath);
        handlers.put(prefix + pagePath, request -> page.respond(request, rootFrom(request.path(), prefix)));
        handlers.put(prefix + specPath, versions(document, Contents.JSON, OpenApiDocument::toJson));
        handlers.put(
                prefix + specPath.replaceFirst("json$", "yaml"), versions(document, YAML, OpenApiDocument::toYaml));
        page.files().forEach((name, file) -> handlers.put(prefix + files + name, file));
    }

    static String trim(String path) {
        return path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    }

    Set<String> paths() {
        return handlers.keySet();
    }

    boolean serves(Request request) {
        return (request.method().equals("GET") || request.method().equals("HEAD"))
                && handlers.containsKey(trim(request.path()));
    }

    @Override
    public Response handle(Request request) {
        Handler handler = handlers.get(trim(request.path()));
        return handler == null ? Response.unmatched() : handler.handle(request);
    }

    private static Handler versions(OpenApiDocument document, String type, Function<OpenApiDocument, String> write) {
        StaticFile current = StaticFile.of(type, () -> write.apply(document));
        StaticFile older = StaticFile.of(type, () -> write.apply(document.toVersion30()));
        return request -> {
            String version = Arrays.stream(request.query().split("&", -1))
                    .filter(pair -> pair.startsWith("version="))
                    .map(pair -> pair.substring("version=".length()))
                    .findFirst()
                    .orElse("3.1");
            return switch (version) {
                case "3.1", "3.1.1" -> current.handle(request);
                case "3.0", "3.0.3" -> older.handle(request);
                default -> throw new RpcException(ErrorCodes.BAD_REQUEST, "The version must be 3.1 or 3.0");
            };
        };
    }

    /** Returns the prefix as an address relative to the page, which stays right behind a proxy that adds to the path. */
    private static String rootFrom(String path, String prefix) {
        long depth =
                path.substring(prefix.length()).chars().filter(c -> c == '/').count();
        return depth == 0
                ? "." + prefix.substring(Math.max(0, prefix.lastIndexOf('/')))
                : "." + "/..".repeat((int) depth - 1);
    }
}
