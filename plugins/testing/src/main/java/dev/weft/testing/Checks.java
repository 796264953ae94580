package dev.weft.testing;

import dev.weft.schema.Constraint;
import dev.weft.schema.Issue;
import dev.weft.schema.Parsed;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.types.Schemas;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Asks the engine whether values fit, and keeps what it has compiled for that. Thread-safe. */
final class Checks {
    private static final int ENOUGH_CHARACTERS = 64;

    private final Map<Shape, Schema<@Nullable Object>> schemas = Collections.synchronizedMap(new IdentityHashMap<>());
    private final Map<String, int[]> classes = new ConcurrentHashMap<>();

    Schema<@Nullable Object> schema(Shape shape) {
        return schemas.computeIfAbsent(shape, Schemas::of);
    }

    List<Issue> issues(Shape shape, @Nullable Object value) {
        return schema(shape).safeParse(value) instanceof Parsed.Invalid<?> invalid ? invalid.issues() : List.of();
    }

    /** Returns code points that a one-character pattern such as {@code [a-f]} matches, in printable ASCII if any are. */
    int[] members(String characterClass) {
        return classes.computeIfAbsent(characterClass, source -> {
            Schema<?> one = Schemas.of(new Shape.Scalar(ScalarType.STRING, new Constraint.Matches("^" + source + "$")));
            int[] ascii = IntStream.rangeClosed(' ', '~')
                    .filter(c -> one.isValid(Character.toString(c)))
                    .toArray();
            return ascii.length > 0
                    ? ascii
                    : IntStream.range(0, 0x20000)
                            .filter(c ->
                                    Character.getType(c) != Character.SURROGATE && one.isValid(Character.toString(c)))
                            .limit(ENOUGH_CHARACTERS)
                            .toArray();
        });
    }
}
