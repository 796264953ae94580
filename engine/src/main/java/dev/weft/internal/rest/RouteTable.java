package dev.weft.internal.rest;

import dev.weft.PathTemplate;
import dev.weft.internal.http.Percent;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a route by method and path, with one look-up a segment however many routes there are. */
final class RouteTable<T> {
    private static final int MAX_TRAILING_SLASHES = 3;
    private static final Pattern ESCAPE = Pattern.compile("%\\p{XDigit}{2}");

    private final Node<T> root = new Node<>();

    private static final class Node<T> {
        final Map<String, Node<T>> literals = new HashMap<>();
        final Map<String, T> byMethod = new HashMap<>();

        @Nullable
        Node<T> parameter;

        @Nullable
        Node<T> remainder;
    }

    /** Adds a route, unless an earlier one takes the same requests. Returns that one. */
    @Nullable
    T add(String method, PathTemplate template, T route) {
        Node<T> node = root;
        for (PathTemplate.Segment segment : template.segments()) {
            node = child(node, segment);
        }
        return node.byMethod.putIfAbsent(method, route);
    }

    private Node<T> child(Node<T> node, PathTemplate.Segment segment) {
        return switch (segment) {
            case PathTemplate.Literal(String text) -> {
                Node<T> child = node.literals.computeIfAbsent(Percent.encode(text), encoded -> new Node<>());
                node.literals.put(Percent.encodeSegment(text), child);
                yield child;
            }
            case PathTemplate.Parameter parameter
            when parameter.greedy() -> {
                node.remainder = node.remainder == null ? new Node<>() : node.remainder;
                yield node.remainder;
            }
            case PathTemplate.Parameter ignored -> {
                node.parameter = node.parameter == null ? new Node<>() : node.parameter;
                yield node.parameter;
            }
        };
    }

    /** Returns the route for a raw path, or null, and adds its raw parameters to {@code arguments}. */
    @Nullable
    T find(String method, String path, List<String> arguments) {
        int end = path.length();
        while (end > 0 && path.length() - end < MAX_TRAILING_SLASHES && path.charAt(end - 1) == '/') {
            end--;
        }
        return find(root, method, path.substring(0, end), 0, arguments);
    }

    private @Nullable T find(Node<T> node, String method, String path, int slash, List<String> arguments) {
        if (slash == path.length()) {
            return node.byMethod.get(method);
        }
        int next = path.indexOf('/', slash + 1);
        int end = next < 0 ? path.length() : next;
        String segment = path.substring(slash + 1, end);
        Node<T> literal = node.literals.get(segment.indexOf('%') < 0 ? segment : withUpperCaseEscapes(segment));
        T route = literal == null ? null : find(literal, method, path, end, arguments);
        if (route == null && node.parameter != null) {
            arguments.add(segment);
            route = find(node.parameter, method, path, end, arguments);
            if (route == null) {
                arguments.removeLast();
            }
        }
        if (route == null && node.remainder != null) {
            route = node.remainder.byMethod.get(method);
            if (route != null) {
                arguments.add(path.substring(slash + 1));
            }
        }
        return route;
    }

    private static String withUpperCaseEscapes(String segment) {
        return ESCAPE.matcher(segment).replaceAll(escape -> escape.group().toUpperCase(Locale.ROOT));
    }
}
