package dev.weft.transport;

import dev.weft.http.Headers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Turns what a server has received into the parts of a request. */
final class Inbound {
    private Inbound() {}

    /**
     * Escapes bytes beyond ASCII. One that the server has already replaced becomes an escape that is never valid, so
     * that it is refused instead of misread.
     */
    static String target(Exchange exchange) {
        String target = exchange.target();
        for (int i = 0; i < target.length(); i++) {
            if (target.charAt(i) > '~') {
                return target.chars()
                        .mapToObj(c -> c > '~' ? "%%%02X".formatted(Math.min(c, 0xFF)) : Character.toString(c))
                        .collect(Collectors.joining());
            }
        }
        return target;
    }

    static Headers headers(Exchange exchange) {
        List<String> pairs = new ArrayList<>(24);
        exchange.forEachHeader((name, value) -> {
            pairs.add(name);
            pairs.add(value);
        });
        try {
            return Headers.of(pairs.toArray(new String[0]));
        } catch (IllegalArgumentException e) {
            return repaired(pairs);
        }
    }

    /** A stray header, such as another application's cookie in UTF-8, must not fail the request. */
    private static Headers repaired(List<String> pairs) {
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            if (pairs.get(i).matches("[\\w!#$%&'*+.^`|~-]+")) {
                kept.add(pairs.get(i));
                kept.add(pairs.get(i + 1).replaceAll("[^\\t\\x20-\\x7E\\x80-\\xFF]", "?"));
            }
        }
        return Headers.of(kept.toArray(new String[0]));
    }
}
