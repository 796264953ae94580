package dev.weft.internal.shape;

import dev.weft.schema.Binding;
import dev.weft.schema.Shape;
import dev.weft.types.spi.JavaType;
import jakarta.json.bind.annotation.JsonbSubtype;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
            } else if (variants.put(alias, definitions.of(subtype(type, subtype), List.of(key, alias), where))
                    != null) {
                derivation.problem(
                        where, "two variants are named \"" + alias + "\". Give them aliases with @JsonbTypeInfo.");
            }
        });
        return aliases.isEmpty()
                ? derivation.problem(where, "it has no variants. List them in @JsonbTypeInfo, or seal the type.")
                : new Shape.Union(key, variants);
    }

    /** Returns a subtype with the arguments that it hands on to {@code parent}, as {@code Ok<T>} to {@code Result<T>}. */
    private static JavaType subtype(JavaType parent, Class<?> raw) {
        if (raw == parent.raw()) {
            return parent;
        }
        List<Type> variables = List.of(raw.getTypeParameters());
        var arguments = new ArrayList<>(Collections.nCopies(variables.size(), JavaType.of(Object.class)));
        for (Type supertype : Stream.concat(
                        Stream.ofNullable(raw.getGenericSuperclass()), Stream.of(raw.getGenericInterfaces()))
                .toList()) {
            if (supertype instanceof ParameterizedType generic
                    && generic.getRawType() instanceof Class<?> between
                    && parent.raw().isAssignableFrom(between)) {
                Type[] given = generic.getActualTypeArguments();
                for (int i = 0; i < given.length; i++) {
                    if (variables.contains(given[i])) {
                        arguments.set(
                                variables.indexOf(given[i]),
                                subtype(parent, between).argument(i));
                    }
                }
            }
        }
        return new JavaType(raw, arguments, List.of(), false);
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
