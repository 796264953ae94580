package dev.weft.internal.shape;

import dev.weft.schema.Issue;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What derivation needs from the codec, which is itself built on shapes. */
public interface Literals {

    /** Reads plain JSON as an untyped value, or throws {@link ValidationException}. */
    @Nullable
    Object parse(String json);

    /** Writes an untyped value as plain JSON. */
    String print(@Nullable Object value);

    /** Returns a function that finds the issues of a typed or untyped value. The shape is compiled at its first call. */
    Function<@Nullable Object, List<Issue>> checker(Shape shape);
}
