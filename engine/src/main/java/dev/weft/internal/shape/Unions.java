package dev.weft.internal.shape;

import dev.weft.schema.Binding;
import dev.weft.schema.Shape;
import dev.weft.types.spi.JavaType;
import jakarta.json.bind.annotation.JsonbSubtype;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Derives the shapes of sealed types, and of others that list their subtypes with {@link JsonbTypeInfo}. */
final class Unions {

    private static final String DEFAULT_KEY = "type";

    private Unions() {}

    /** Returns the classes that a sealed type permits, through any sealed types between. */
    static List<Class<?>> permitted(Class<?> raw) {
        var found = new LinkedHashSet<Class<?>>();
        if (raw.isSealed()) {
            if (!Modifier.isAbstract(raw.getModifiers())) {
                found.add(raw);
            }
            for (Class<?> subtype : Objects.requireNonNull(raw.getPermittedSubclasses())) {
                found.addAll(subtype.isSealed() ? permitted(subtype) : List.of(subtype));
            }
        }
        return List.copyOf(found);
    }

    static Shape shapeOf(Derivation derivation, Definitions definitions, JavaType type, List<Class<?>> subtypes) {
        return shapeOf(
                derivation,
                definitions,
                type,
                subtypes,
                variant -> variant.asSupertype(type.raw()).orElseThrow());
    }

    static Shape shapeOf(
            Derivation derivation,
            Definitions definitions,
            JavaType type,
            List<Class<?>> subtypes,
            UnaryOperator<JavaType> asParent) {
        String where = type.raw().getSimpleName();
        JsonbTypeInfo info = type.raw().getDeclaredAnnotation(JsonbTypeInfo.class);
        String key = info == null ? DEFAULT_KEY : info.key().isEmpty() ? JsonbTypeInfo.DEFAULT_KEY_NAME : info.key();
        var aliases = new LinkedHashMap<Class<?>, String>();
        for (JsonbSubtype subtype : info == null ? List.<JsonbSubtype>of() : List.of(info.value())) {
            aliases.putIfAbsent(subtype.type(), subtype.alias());
        }
        subtypes.forEach(subtype -> aliases.putIfAbsent(subtype, subtype.getSimpleName()));
        var variants = new LinkedHashMap<String, Shape>();
        aliases.forEach((subtype, alias) -> {
            if (!type.raw().isAssignableFrom(subtype)) {
                derivation.problem(
                        where, subtype.getSimpleName() + " is not a subtype of it. Remove its @JsonbSubtype.");
                return;
            }
            Optional<JavaType> variant = TypeArguments.ofSubtype(type, subtype, asParent);
            if (variant.isPresent()
                    && variants.put(alias, definitions.of(variant.get(), List.of(key, alias), where)) != null) {
                derivation.problem(
                        where, "two variants are named \"" + alias + "\". Give them aliases with @JsonbTypeInfo.");
            }
        });
        if (aliases.isEmpty()) {
            return derivation.problem(where, "it has no variants. List them in @JsonbTypeInfo, or seal the type.");
        }
        return variants.isEmpty()
                ? derivation.problem(where, "none of its variants is of the type " + type + ". Add one that is.")
                : new Shape.Union(key, variants);
    }

    /** Puts the discriminator in front of an object's fields. */
    static Shape variant(Derivation derivation, JavaType type, Shape shape, String key, String alias) {
        String where = type.raw().getSimpleName();
        if (shape instanceof Shape.Refined refined) {
            return new Shape.Refined(variant(derivation, type, refined.shape(), key, alias), refined.check());
        } else if (shape instanceof Shape.Any) {
            return shape;
        } else if (!(shape instanceof Shape.Struct struct)) {
            return derivation.problem(where, "a variant of a union must be an object. Wrap it in a record.");
        } else if (struct.field(key).isPresent()) {
            return derivation.problem(
                    where,
                    "its field \"" + key + "\" has the name of the union's discriminator."
                            + " Rename the field, or choose another key with @JsonbTypeInfo(key = \"kind\").");
        } else {
            var fields = new ArrayList<>(struct.fields());
            fields.add(0, new Shape.Field(key, Shape.Choice.of(alias)));
            return new Shape.Struct(fields, new VariantBinding(struct.binding(), alias));
        }
    }

    private record VariantBinding(Binding fields, String alias) implements Binding {
        @Override
        public Class<?> javaType() {
            return fields.javaType();
        }

        @Override
        public Object create(@Nullable Object[] values) {
            return fields.create(Arrays.copyOfRange(values, 1, values.length));
        }

        @Override
        public @Nullable Object get(Object instance, int field) {
            return field == 0 ? alias : fields.get(instance, field - 1);
        }
    }
}
