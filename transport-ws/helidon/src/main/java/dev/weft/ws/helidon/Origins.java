package dev.weft.ws.helidon;

import dev.weft.http.Headers;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The pages that may open a socket. Browsers send cookies with any page's handshake, and CORS does not apply to it.
 *
 * @param listed exact origins, or none for the origin of the server itself
 */
record Origins(Set<String> listed) {
    private static final Pattern ORIGIN =
            Pattern.compile("[a-z][a-z0-9+.-]*://([a-z0-9._-]+|\\[[0-9a-f:]+])(:[0-9]+)?");

    Origins {
        for (String origin : listed) {
            if (!ORIGIN.matcher(origin).matches() || origin.endsWith(defaultPort(origin))) {
                throw new IllegalArgumentException(
                        "An origin looks like https://app.example or http://localhost:5173: lower case, with no path, wildcard or default port. This one is \""
                                + origin + "\".");
            }
        }
    }

    boolean allow(Headers request) {
        String host = request.first("host").orElse("");
        return request.all("origin").stream()
                .allMatch(origin -> listed.isEmpty() ? hasHost(origin, host) : listed.contains(origin));
    }

    /** The scheme is not compared, since a proxy may have ended TLS. */
    private static boolean hasHost(String origin, String host) {
        int slashes = origin.indexOf("://");
        String authority = origin.substring(slashes < 0 ? 0 : slashes + "://".length());
        return slashes > 0
                && (host.equalsIgnoreCase(authority) || host.equalsIgnoreCase(authority + defaultPort(origin)));
    }

    private static String defaultPort(String origin) {
        return origin.startsWith("https:") ? ":443" : ":80";
    }
}
