package dev.weft.internal.shape;

import dev.weft.schema.Shape;
import dev.weft.types.spi.JavaType;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.validation.constraints.NotNull;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives the shapes of values that have a {@link JsonbTypeAdapter}. */
final class Adapters {

    private Adapters() {}

    static Shape adapt(Derivation derivation, JavaType type, JsonbTypeAdapter annotation, String where) {
        Class<?> adapterClass = annotation.value();
        Class<?> boxed = BuiltIns.boxed(type.raw());
        UnaryOperator<JavaType> asAdapter =
                own -> own.asSupertype(JsonbAdapter.class).orElseThrow();
        var original = new JavaType(boxed, type.arguments(), List.of(), false);
        Optional<JavaType> fitted = TypeArguments.ofSubtype(
                new JavaType(JsonbAdapter.class, List.of(original), List.of(), false), adapterClass, asAdapter);
        JavaType declared = asAdapter.apply(fitted.orElse(JavaType.of(adapterClass)));
        if (fitted.isEmpty() || !declared.argument(0).raw().isAssignableFrom(boxed)) {
            return derivation.problem(
                    where,
                    adapterClass.getSimpleName() + " adapts " + declared.argument(0) + ", not " + type
                            + ". Change one of them.");
        }
        if (!constraintsIn(declared.argument(1))
                .toList()
                .containsAll(constraintsIn(original).toList())) {
            derivation.problem(
                    where,
                    "the constraints on the type arguments of " + type + " are not checked, since "
                            + adapterClass.getSimpleName() + " makes it a " + declared.argument(1)
                            + ". Check them in the adapter.");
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

    private static Stream<Annotation> constraintsIn(JavaType type) {
        return Stream.concat(
                JakartaConstraints.among(type.annotations()).stream()
                        .filter(constraint -> !(constraint instanceof NotNull)),
                type.arguments().stream().flatMap(Adapters::constraintsIn));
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
