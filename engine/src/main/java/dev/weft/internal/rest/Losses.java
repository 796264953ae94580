package dev.weft.internal.rest;

import dev.weft.internal.router.Traits;
import dev.weft.schema.Absent;
import dev.weft.schema.Direction;
import dev.weft.schema.Issue;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the nulls and empty containers that vanish from a query or form, and would be read as something else. */
final class Losses {
    private Losses() {}

    /** Throws a {@link ValidationException} for the first of them in a value of stand-ins. */
    static void refuse(@Nullable Object plain, Shape shape) {
        refuse(plain, shape, List.of());
    }

    private static void refuse(@Nullable Object plain, Shape shape, List<Object> path) {
        if (plain instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                Shape item = shape.unwrap() instanceof Shape.ListOf || shape.unwrap() instanceof Shape.SetOf
                        ? shape.unwrap().children().getFirst()
                        : new Shape.Any();
                child(items.get(i), item, false, Traits.concat(path, List.of(i)));
            }
        } else if (plain instanceof Map<?, ?> entries) {
            entries.forEach((key, value) -> {
                Shape field = shape.unwrap() instanceof Shape.Dictionary dictionary
                        ? dictionary.value()
                        : Shapes.part(shape, String.valueOf(key)).orElse(new Shape.Any());
                boolean restored = !Shapes.structs(shape).isEmpty() && isRestored(value, field);
                child(value, field, restored, Traits.concat(path, List.of(String.valueOf(key))));
            });
        }
    }

    private static void child(@Nullable Object plain, Shape shape, boolean restored, List<Object> path) {
        if (!restored && vanishes(plain)) {
            throw new ValidationException(List.of(new Issue(
                    path, "invalid_value", "Is null or empty, which a query or form cannot tell from left out")));
        }
        refuse(plain, shape, path);
    }

    /** Tells whether a field that vanishes is read as the value that it had. */
    private static boolean isRestored(@Nullable Object plain, Shape field) {
        Optional<Shape.Defaulted> defaulted = field.find(Shape.Defaulted.class);
        if (defaulted.isPresent()) {
            return defaulted.get().value() instanceof Absent
                    || Objects.equals(defaulted.get().value(), plain);
        }
        return !field.allowsAbsent(Direction.INPUT) && field.allowsNull() == (plain == null);
    }

    private static boolean vanishes(@Nullable Object plain) {
        return plain == null
                || (plain instanceof List<?> items && items.stream().allMatch(Losses::vanishes))
                || (plain instanceof Map<?, ?> entries
                        && entries.values().stream().allMatch(Losses::vanishes));
    }
}
