package dev.weft.openapi;

import dev.weft.http.Handler;
import dev.weft.http.Request;
import dev.weft.http.Response;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The HTML that starts a viewer. Of the author's text it holds only the title; the viewer fetches the document. */
final class ReferencePage {
    private final String title;
    private final String policy;
    private final List<String> linked;
    private final Map<String, Handler> files = new LinkedHashMap<>();
    private final String folder;
    private final String specPath;

    ReferencePage(OpenApiDocument document, Viewer viewer, String folder, String specPath) {
        SpecNode content = SpecNode.of(document.toMap());
        this.title = content.at("info").text("title").orElse("API reference");
        this.policy =
                "default-src 'self' data: blob:; script-src 'self'; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none'"
                        + (callsOtherHosts(content) ? "; connect-src * data: blob:" : "");
        this.folder = folder;
        this.specPath = specPath;
        this.linked = switch (viewer) {
            case SCALAR -> List.of("scalar.js", "start.js");
            case SWAGGER_UI -> List.of("swagger-ui.css", "swagger-ui-bundle.js", "start.js");
        };
        List<String> unlinked =
                viewer == Viewer.SWAGGER_UI ? List.of("oauth2-redirect.html", "oauth2-redirect.js") : List.of();
        Stream.concat(linked.stream(), unlinked.stream()).forEach(name -> files.put(name, StaticFile.bundled(name)));
    }

    Map<String, Handler> files() {
        return files;
    }

    /** Answers with the page, given the mount's prefix as an address relative to it. */
    Response respond(Request request, String root) {
        String links = linked.stream()
                .map(name -> name.endsWith(".css")
                        ? "<link rel=\"stylesheet\" href=\"" + escape(root + folder + name) + "\">\n"
                        : "<script src=\"" + escape(root + folder + name) + "\"></script>\n")
                .collect(Collectors.joining());
        return StaticFile.of("text/html; charset=utf-8", () -> html(root + specPath, links))
                .handle(request)
                .withHeader("content-security-policy", policy);
    }

    private String html(String spec, String links) {
        return """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%s</title>
            <link rel="icon" href="data:,">
            </head>
            <body>
            <div id="reference" data-document="%s"></div>
            <noscript>This page needs JavaScript. <a href="%2$s">The OpenAPI document</a> does not.</noscript>
            %s</body>
            </html>
            """.formatted(escape(title), escape(spec), links);
    }

    /** Whether a reader who tries a call or signs in has to reach a host that the document names. */
    private static boolean callsOtherHosts(SpecNode document) {
        List<SpecNode> servers = new ArrayList<>(document.nodes("servers"));
        document.children("paths").values().forEach(item -> servers.addAll(item.nodes("servers")));
        Operations.of(document).values().forEach(operation -> servers.addAll(operation.nodes("servers")));
        return servers.stream()
                        .anyMatch(server -> !server.text("url").orElse("/").matches("/(?!/).*"))
                || document.at("components").children("securitySchemes").values().stream()
                        .anyMatch(scheme -> scheme.has("flows") || scheme.has("openIdConnectUrl"));
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
