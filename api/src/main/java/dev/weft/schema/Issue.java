package dev.weft.schema;

import java.util.List;

/**
 * One thing that is wrong with a value.
 *
 * @param path the keys ({@link String}) and indexes ({@link Integer}) that lead to the place; empty for the value itself
 * @param code the kind of fault: {@code required}, {@code invalid_type}, {@code invalid_format}, {@code invalid_value},
 *     {@code too_small}, {@code too_big}, {@code malformed}, {@code custom}, or a validator's own
 * @param message what is wrong, for a person
 */
public record Issue(List<Object> path, String code, String message) {

    /** Copies the path. */
    public Issue {
        path = List.copyOf(path);
    }

    /** Returns an issue with the code {@code custom} at the given keys and indexes. */
    public static Issue of(String message, Object... path) {
        return new Issue(List.of(path), "custom", message);
    }

    /** Returns the path and the message, such as {@code pets[1].name: Must not be empty}. */
    @Override
    public String toString() {
        var text = new StringBuilder();
        for (Object step : path) {
            if (step instanceof Number) {
                text.append('[').append(step).append(']');
            } else {
                text.append(text.isEmpty() ? "" : ".").append(step);
            }
        }
        return path.isEmpty() ? message : text + ": " + message;
    }
}
