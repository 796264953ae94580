package dev.weft.plugin;

import dev.weft.Experimental;
import dev.weft.schema.Shape;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Converts what a REST request holds into what a shape expects, before validation: the text {@code 7} into a number, say.
 * A JSON body is shown to it only if that is not valid as it stands.
 */
@FunctionalInterface
@Experimental
public interface Coercer {
    /** Where a value comes from. */
    enum Origin {
        /** The path, the query or the headers: all leaves are strings. */
        URL,
        /** A URL-encoded or multipart form, or a text body: all leaves are strings or files. */
        FORM,
        /** A JSON body, with any path parameters. */
        JSON
    }

    /**
     * Returns the conversion for one shape. It is asked for at start-up, and then used by many threads. It gets an untyped
     * value of maps and lists, or {@link dev.weft.schema.Absent#VALUE}, which it must not change. It never fails: what it
     * cannot convert it returns as it is, for validation to refuse.
     */
    UnaryOperator<@Nullable Object> plan(Shape shape, Origin origin);
}
