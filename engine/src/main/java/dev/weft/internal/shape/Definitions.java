package dev.weft.internal.shape;

import dev.weft.schema.Brand;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeName;
import dev.weft.types.spi.JavaType;
import dev.weft.types.spi.ShapeProvider;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.json.bind.annotation.JsonbTypeDeserializer;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import jakarta.json.bind.annotation.JsonbTypeSerializer;
import jakarta.json.bind.annotation.JsonbVisibility;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives the named shapes of users' classes, each once, within one {@link Derivation}. */
final class Definitions {

    private static final int MAX_ARGUMENT_DEPTH = 8;

    /** The target of the references to a shape that is still being derived. */
    private static final class Pending implements Supplier<Shape.Named> {
        final Shape.Ref ref = new Shape.Ref(this);
        volatile Shape.@Nullable Named shape;

        @Override
        public Shape.Named get() {
            return Objects.requireNonNull(shape, "A recursive shape cannot be followed while it is being derived");
        }
    }

    private final Derivation derivation;
    private final ShapeRegistry registry;
    private final Map<ShapeRegistry.Definition, Shape> derived = new HashMap<>();
    private final Map<ShapeRegistry.Definition, Pending> pending = new HashMap<>();

    Definitions(Derivation derivation, ShapeRegistry registry) {
        this.derivation = derivation;
        this.registry = registry;
    }

    Map<ShapeRegistry.Definition, Shape> derived() {
        return derived;
    }

    Shape of(JavaType type, String where) {
        return of(type, List.of(), where);
    }

    /** Returns a class's shape; with the key and value of a discriminator, its shape as the variant of a union. */
    Shape of(JavaType written, List<String> discriminator, String where) {
        JavaType use = TypeArguments.withinBounds(written);
        var key = new ShapeRegistry.Definition(use.raw(), use.arguments(), discriminator);
        Shape known = derived.containsKey(key) ? derived.get(key) : registry.known(key);
        if (known != null) {
            return known;
        }
        Pending underWay = pending.get(key);
        if (underWay != null) {
            return underWay.ref;
        }
        if (depth(use) > MAX_ARGUMENT_DEPTH) {
            return derivation.problem(
                    use.raw().getSimpleName(),
                    "its type arguments grow without end. Let it refer to itself with its own arguments.");
        }
        var type = new JavaType(use.raw(), use.arguments(), List.of(), false);
        var target = new Pending();
        pending.put(key, target);
        Shape core = core(type, !discriminator.isEmpty(), where);
        if (!discriminator.isEmpty()) {
            core = Unions.variant(derivation, type, core, discriminator.get(0), discriminator.get(1));
        }
        if (onlyWraps(core, target.ref)) {
            core = derivation.problem(
                    use.raw().getSimpleName(), "it travels as itself, without end. Remove its @Brand or its adapter.");
        }
        var named = new Shape.Named(nameOf(type), annotated(core, type));
        target.shape = named;
        pending.remove(key);
        // A faulty class is looked at again at each use, as its problem may be reported at that use.
        if (core instanceof Shape.Any || core instanceof Shape.Nothing) {
            return core;
        }
        Shape shape = core instanceof Shape.Mapped mapped && isKotlinScalar(mapped) ? core : named;
        derived.put(key, shape);
        return shape;
    }

    /** Kotlin's Instant or UInt is a plain value like the JDK's: it takes constraints, and is no component. */
    static boolean isKotlinScalar(Shape.Mapped shape) {
        return shape.shape() instanceof Shape.Scalar
                && shape.javaType().getName().startsWith("kotlin.");
    }

    private static boolean onlyWraps(Shape shape, Shape.Ref self) {
        return shape instanceof Shape.Ref ref
                ? ref.equals(self)
                : shape instanceof Shape.Wrapper wrapper && onlyWraps(wrapper.shape(), self);
    }

    private Shape core(JavaType type, boolean asVariant, String where) {
        Class<?> raw = type.raw();
        JsonbTypeAdapter adapter = raw.getAnnotation(JsonbTypeAdapter.class);
        if (adapter != null) {
            return Adapters.adapt(derivation, type, adapter, raw.getSimpleName());
        } else if (raw.isAnnotationPresent(JsonbTypeSerializer.class)
                || raw.isAnnotationPresent(JsonbTypeDeserializer.class)) {
            return Yasson.opaque(raw, derivation.literals);
        } else if (raw.isEnum()) {
            return choice(raw);
        }
        for (ShapeProvider provider : Providers.SHAPES) {
            Optional<Shape> shape = provider.shapeOf(type, new Context(type));
            if (shape.isPresent()) {
                return shape.get();
            }
        }
        if (Providers.SHAPES.isEmpty() && Members.isKotlin(raw)) {
            return derivation.problem(where, type + " is a Kotlin class. Add the dependency dev.weft:weft-kotlin.");
        }
        if (Inherited.lineage(raw).anyMatch(Definitions::setsDefaults)
                || (!raw.isRecord() && setsDefaults(raw.getPackage()))) {
            derivation.problem(
                    raw.getSimpleName(),
                    "JSON-B's formats and visibility are not read from a class or a package. Annotate its public properties.");
        }
        if (raw.isAnnotationPresent(Brand.class) || raw.isRecord()) {
            return Records.shapeOf(derivation, type);
        } else if (!asVariant && (raw.isSealed() || raw.getDeclaredAnnotation(JsonbTypeInfo.class) != null)) {
            return Unions.shapeOf(derivation, this, type, Unions.permitted(raw));
        }
        return Beans.shapeOf(derivation, type, where);
    }

    private static boolean setsDefaults(@Nullable AnnotatedElement scope) {
        return scope != null
                && Stream.of(JsonbDateFormat.class, JsonbNumberFormat.class, JsonbVisibility.class)
                        .anyMatch(scope::isAnnotationPresent);
    }

    private Shape choice(Class<?> raw) {
        var constants = new LinkedHashMap<String, Object>();
        var renamed = new HashMap<String, String>();
        for (var field : raw.getDeclaredFields()) {
            JsonbProperty property = field.getAnnotation(JsonbProperty.class);
            if (field.isEnumConstant() && property != null && !property.value().isEmpty()) {
                renamed.put(field.getName(), property.value());
            }
        }
        for (Object constant : Objects.requireNonNull(raw.getEnumConstants())) {
            String name = ((Enum<?>) constant).name();
            String wireName = renamed.getOrDefault(name, name);
            if (constants.put(wireName, constant) != null) {
                derivation.problem(
                        raw.getSimpleName(), "two constants are named \"" + wireName + "\" on the wire. Rename one.");
            }
        }
        return constants.isEmpty()
                ? derivation.problem(raw.getSimpleName(), "an enum without constants has no values. Add one.")
                : new Shape.Choice(constants);
    }

    /** Adds what the annotations of the class itself say. */
    private Shape annotated(Shape core, JavaType type) {
        String where = type.raw().getSimpleName();
        List<Annotation> annotations = List.of(type.raw().getAnnotations());
        Groups.refuse(derivation, annotations, where);
        // The variants of a union inherit its constraints, which would otherwise be reported twice.
        List<Annotation> constraints = core instanceof Shape.Union ? List.of() : JakartaConstraints.ofClass(type.raw());
        Shape checked = derivation.provided(core, type, constraints, where);
        return derivation.described(checked, annotations, where);
    }

    private static int depth(JavaType type) {
        return 1 + type.arguments().stream().mapToInt(Definitions::depth).max().orElse(0);
    }

    private static TypeName nameOf(JavaType type) {
        Class<?> raw = BuiltIns.boxed(type.raw());
        List<TypeName> arguments =
                type.arguments().stream().map(Definitions::nameOf).toList();
        TypeName name = raw.isArray()
                ? new TypeName("", "Array", arguments)
                : new TypeName(raw.getPackageName(), nestedName(raw), arguments);
        return type.nullable() ? new TypeName("", "Nullable", List.of(name)) : name;
    }

    private static String nestedName(Class<?> raw) {
        Class<?> outer = raw.getEnclosingClass();
        String simple = raw.isAnonymousClass() ? "Anonymous" : raw.getSimpleName();
        return outer == null ? simple : nestedName(outer) + "." + simple;
    }

    private final class Context implements ShapeProvider.Context {
        private final JavaType owner;
        private final String where;

        Context(JavaType owner) {
            this.owner = owner;
            this.where = owner.raw().getSimpleName();
        }

        @Override
        public Shape value(JavaType type) {
            return derivation.value(type, where);
        }

        @Override
        public Shape.Field field(String name, JavaType type) {
            return derivation.field(name, type, where);
        }

        @Override
        public Shape union(List<Class<?>> variants) {
            return Unions.shapeOf(derivation, Definitions.this, owner, variants);
        }

        @Override
        public Shape union(List<Class<?>> variants, UnaryOperator<JavaType> asParent) {
            return Unions.shapeOf(derivation, Definitions.this, owner, variants, asParent);
        }

        @Override
        public void problem(String problem) {
            derivation.problem(where, problem);
        }
    }
}
