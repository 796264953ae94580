package dev.weft.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A place in a JSON document, as a {@code $ref} of a {@link Shape.Foreign} names it.
 *
 * @param steps the keys and indexes that lead there, without escapes; none for the whole document
 */
public record JsonPointer(List<String> steps) {
    private static final Pattern STRAY_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");
    private static final Pattern INDEX = Pattern.compile("0|[1-9]\\d{0,8}");

    /** Copies the steps. */
    public JsonPointer {
        steps = List.copyOf(steps);
    }

    /**
     * Reads a reference such as {@code #/$defs/item}. A percent sign that starts no escape stands for itself. An anchor, or
     * a reference to another document, gives nothing.
     */
    public static Optional<JsonPointer> parse(String reference) {
        if (!reference.equals("#") && !reference.startsWith("#/")) {
            return Optional.empty();
        }
        String escaped = STRAY_PERCENT.matcher(reference).replaceAll("%25").replace("+", "%2B");
        return Optional.of(
                new JsonPointer(Stream.of(URLDecoder.decode(escaped, UTF_8).split("/", -1))
                        .skip(1)
                        .map(step -> step.replace("~1", "/").replace("~0", "~"))
                        .toList()));
    }

    /** Returns what stands at this place in a document of maps and lists, unless that is {@code null} or is not there. */
    public Optional<Object> find(Object document) {
        Object found = document;
        for (String step : steps) {
            if (found instanceof List<?> items && INDEX.matcher(step).matches()) {
                int index = Integer.parseInt(step);
                found = index < items.size() ? items.get(index) : null;
            } else {
                found = found instanceof Map<?, ?> members ? members.get(step) : null;
            }
        }
        return Optional.ofNullable(found);
    }

    /** Returns the reference, with the escapes that a URI needs. */
    @Override
    public String toString() {
        return steps.stream().map(step -> '/' + escaped(step)).collect(Collectors.joining("", "#", ""));
    }

    private static String escaped(String step) {
        return URLEncoder.encode(step, UTF_8)
                .replace("+", "%20")
                .replace("%24", "$")
                .replace("%7E", "~0")
                .replace("%2F", "~1");
    }
}
