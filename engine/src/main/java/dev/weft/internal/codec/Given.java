package dev.weft.internal.codec;

import dev.weft.http.Limits;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A field of the root object that is not in the source, as a path parameter is not in the body. */
@FunctionalInterface
interface Given {
    /** Reads the field. An issue ends the whole read, and its path starts at the field's value. */
    @Nullable
    Object read(Node node);

    static Map<String, Given> values(Map<String, ? extends @Nullable Object> untyped, Limits limits) {
        Map<String, Given> given = new HashMap<>();
        untyped.forEach((name, value) -> given.put(name, node -> TreeSource.read(value, node, limits)));
        return given;
    }
}
