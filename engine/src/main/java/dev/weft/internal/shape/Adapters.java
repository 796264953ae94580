package dev.weft.internal.shape;

import dev.weft.schema.Shape;
import dev.weft.types.spi.JavaType;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;

/** Derives the shapes of values that have a {@link JsonbTypeAdapter}. */
final class Adapters {

    private Adapters() {}

    static Shape adapt(Derivation derivation, JavaType type, JsonbTypeAdapter annotation, String where) {
        Class<?> adapterClass = annotation.value();
        JavaType declared =
                JavaType.of(adapterClass).asSupertype(JsonbAdapter.class).orElseThrow();
        Class<?> boxed = BuiltIns.boxed(type.raw());
        if (!declared.argument(0).raw().isAssignableFrom(boxed)) {
            return derivation.problem(
                    where,
                    adapterClass.getSimpleName() + " adapts " + declared.argument(0) + ", not " + type
                            + ". Change one of them.");
        }
        JsonbAdapter<@Nullable Object, @Nullable Object> adapter;
        try {
            Constructor<?> constructor = adapterClass.getDeclaredConstructor();
            if (!derivation.open(constructor, adapterClass)) {
                return Derivation.PLACEHOLDER;
            }
            adapter = erase(constructor.newInstance());
        } catch (ReflectiveOperationException e) {
            return derivation.problem(
                    where,
                    adapterClass.getSimpleName()
                            + " cannot be created. Give it a constructor that has no parameters and does not throw.");
        }
        return new Shape.Mapped(
                derivation.value(declared.argument(1), where),
                boxed,
                value -> call(() -> adapter.adaptFromJson(value)),
                BuiltIns.back(value -> call(() -> adapter.adaptToJson(value))));
    }

    @SuppressWarnings("unchecked")
    private static JsonbAdapter<@Nullable Object, @Nullable Object> erase(Object adapter) {
        return (JsonbAdapter<@Nullable Object, @Nullable Object>) adapter;
    }

    private interface Conversion {
        @Nullable
        Object run() throws Exception;
    }

    /** Takes a checked exception, such as a {@code ParseException}, as a refusal of the value. */
    private static @Nullable Object call(Conversion conversion) {
        try {
            return conversion.run();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalArgumentException("Invalid value", e);
        }
    }
}
