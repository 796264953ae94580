package dev.weft;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The parsed path of a REST route, such as {@code /buckets/{bucket}/{+path}}.
 *
 * @param segments what stands between the slashes; none for the root
 */
public record PathTemplate(List<Segment> segments) {
    /** What one segment matches. */
    public sealed interface Segment {}

    /**
     * Exactly this text.
     *
     * @param text the text, not percent-encoded
     */
    public record Literal(String text) implements Segment {}

    /**
     * Any text, which becomes a field of the input.
     *
     * @param name the name of the field
     * @param greedy whether it takes all remaining segments, as {@code {+name}} does, and not just one
     */
    public record Parameter(String name, boolean greedy) implements Segment {}

    /** Copies the segments. */
    public PathTemplate {
        segments = List.copyOf(segments);
    }

    /**
     * Reads a template. Repeated slashes count as one, and a trailing slash is dropped.
     *
     * @throws IllegalArgumentException with the fault, and its remedy on a second line
     */
    public static PathTemplate parse(String path) {
        if (!path.startsWith("/")) {
            throw faulty(path, "does not start with a slash.\nWrite /" + path + ".");
        }
        List<Segment> segments = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (String text : path.split("/", -1)) {
            if (text.isEmpty()) {
                continue;
            }
            if (!segments.isEmpty() && segments.getLast() instanceof Parameter last && last.greedy()) {
                throw faulty(path, "goes on after {+" + last.name() + "}, which takes all that remains.\nPut it last.");
            }
            Segment segment = segment(path, text);
            if (segment instanceof Parameter parameter && !names.add(parameter.name())) {
                throw faulty(path, "has two parameters named \"" + parameter.name() + "\".\nRename one.");
            }
            segments.add(segment);
        }
        return new PathTemplate(segments);
    }

    /** Returns the parameters, from left to right. */
    public List<Parameter> parameters() {
        return segments.stream()
                .filter(Parameter.class::isInstance)
                .map(Parameter.class::cast)
                .toList();
    }

    @Override
    public String toString() {
        return segments.stream()
                .map(segment -> switch (segment) {
                    case Literal literal -> literal.text();
                    case Parameter parameter -> (parameter.greedy() ? "{+" : "{") + parameter.name() + "}";
                })
                .collect(Collectors.joining("/", "/", ""));
    }

    private static Segment segment(String path, String text) {
        if (text.matches("\\{\\+?[^{}+]+}")) {
            boolean greedy = text.charAt(1) == '+';
            return new Parameter(text.substring(greedy ? 2 : 1, text.length() - 1), greedy);
        } else if (text.contains("{") || text.contains("}")) {
            throw faulty(
                    path,
                    "has the segment " + text
                            + ", but a parameter must be a whole segment with a name.\nWrite it as in /files/{name}.");
        } else if (text.matches(":\\w+")) {
            throw faulty(
                    path, "has the segment " + text + ", which is no parameter.\nWrite {" + text.substring(1) + "}.");
        } else if (text.matches("\\*+")) {
            throw faulty(
                    path,
                    "has the segment " + text
                            + ", which is no wildcard.\nWrite {name} for one segment or {+name} for all that remain.");
        } else if (text.equals(".") || text.equals("..")) {
            throw faulty(path, "has the segment " + text + ", which clients remove.\nLeave it out.");
        } else if (text.contains("?") || text.contains("#")) {
            throw faulty(
                    path, "has a query or fragment.\nLeave it out: the query is read into the fields of the input.");
        } else if (text.contains("%")) {
            throw faulty(path, "is percent-encoded.\nWrite the characters themselves.");
        }
        return new Literal(text);
    }

    private static IllegalArgumentException faulty(String path, String problem) {
        return new IllegalArgumentException("the path " + path + " " + problem);
    }
}
