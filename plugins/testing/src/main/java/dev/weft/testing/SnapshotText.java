package dev.weft.testing;

import dev.weft.schema.Schema;
import dev.weft.types.Schemas;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints JSON with a line for each field of a type, so that a change of one is one line of a diff. */
final class SnapshotText {
    private static final Schema<Object> JSON = Schemas.of(Object.class);
    private static final Set<String> LISTINGS = Set.of("procedures", "types", "fields", "variants", "errors");

    private SnapshotText() {}

    static String print(Map<String, Object> content) {
        return print(content, "", false) + "\n";
    }

    /** Returns a value on one line. */
    static String inline(@Nullable Object value) {
        return switch (value) {
            case null -> "null";
            case Map<?, ?> map ->
                map.entrySet().stream()
                        .map(entry -> inline(entry.getKey()) + ": " + inline(entry.getValue()))
                        .collect(Collectors.joining(", ", "{", "}"));
            case List<?> list -> list.stream().map(SnapshotText::inline).collect(Collectors.joining(", ", "[", "]"));
            default -> JSON.toJson(value);
        };
    }

    private static String print(Object value, String indent, boolean listing) {
        Map<String, Object> members = Documents.object(value);
        if (members.isEmpty() || !(listing || isLong(members))) {
            return inline(value);
        }
        String inner = indent + "  ";
        return members.entrySet().stream()
                .map(member -> inner + inline(member.getKey()) + ": "
                        + print(member.getValue(), inner, !listing && LISTINGS.contains(member.getKey())))
                .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
    }

    private static boolean isLong(Map<String, Object> members) {
        return members.entrySet().stream()
                .anyMatch(member -> LISTINGS.contains(member.getKey())
                        || member.getKey().equals("route")
                        || isLong(Documents.object(member.getValue())));
    }
}
