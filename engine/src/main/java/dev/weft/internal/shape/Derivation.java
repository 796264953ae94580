package dev.weft.internal.shape;

import dev.weft.schema.BigInt;
import dev.weft.schema.Constraint;
import dev.weft.schema.Default;
import dev.weft.schema.Description;
import dev.weft.schema.Example;
import dev.weft.schema.Issue;
import dev.weft.schema.Patch;
import dev.weft.schema.Required;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import dev.weft.stream.ResultStream;
import dev.weft.types.spi.ConstraintProvider;
import dev.weft.types.spi.JavaType;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Derives the shape of one type, and deals with what is said where a type is used: nullness, constraints and defaults.
 * After a problem it goes on with a placeholder, so that all problems are found.
 */
final class Derivation {

    static final Shape PLACEHOLDER = new Shape.Any();

    private static final Map<String, String> RENAMERS = Map.of(
            "com.fasterxml.jackson.annotation.JsonProperty", "Jackson's @JsonProperty",
            "kotlinx.serialization.SerialName", "kotlinx.serialization's @SerialName");

    final Literals literals;
    private final ShapeRegistry registry;
    private final Definitions definitions;
    private final Set<String> problems = new LinkedHashSet<>();

    /** Checks of defaults and examples, which must wait until each {@link Shape.Ref} can be followed. */
    private final List<Runnable> deferred = new ArrayList<>();

    Derivation(ShapeRegistry registry) {
        this.registry = registry;
        this.literals = registry.literals;
        this.definitions = new Definitions(this, registry);
    }

    List<String> problems() {
        return List.copyOf(problems);
    }

    Map<ShapeRegistry.Definition, Shape> definitions() {
        return definitions.derived();
    }

    Shape problem(String where, String problem) {
        problems.add(where + ": " + problem);
        return PLACEHOLDER;
    }

    Shape root(JavaType type, String where) {
        Optional<JavaType> publisher = type.asSupertype(Flow.Publisher.class);
        JavaType plain = Groups.without(type);
        Shape shape = publisher.isPresent() ? stream(plain, publisher.get(), where) : member(plain, where);
        deferred.forEach(Runnable::run);
        return Groups.apply(this, shape, type, where);
    }

    private Shape stream(JavaType type, JavaType publisher, String where) {
        if (!JakartaConstraints.among(type.annotations()).stream().allMatch(JakartaConstraints::refusesNull)) {
            problem(where, "a stream cannot have constraints. Put them on the type of its events.");
        }
        Shape result =
                type.raw() == ResultStream.class ? member(type.argument(1), where + " result") : new Shape.Nothing();
        return new Shape.Stream(member(publisher.argument(0), where + " event"), result);
    }

    /** Returns a field under its wire name. */
    Shape.Field field(String name, JavaType type, String where) {
        String wireName =
                type.annotation(JsonbProperty.class).map(JsonbProperty::value).orElse("");
        var field = new Shape.Field(wireName.isEmpty() ? name : wireName, member(type, where + "." + name));
        type.annotations().forEach(annotation -> refuseUnread(annotation, field.name(), where + "." + name));
        return field;
    }

    /** Passing over these annotations of other libraries would send a secret, or lose a field, without a word. */
    private void refuseUnread(Annotation annotation, String wireName, String where) {
        String kind = annotation.annotationType().getName();
        if (kind.equals("com.fasterxml.jackson.annotation.JsonIgnore")
                && Boolean.TRUE.equals(JakartaConstraints.attribute(annotation, "value"))) {
            problem(where, "Jackson's @JsonIgnore is not read, so the field would be sent. Add @JsonbTransient.");
        } else if (kind.equals("kotlinx.serialization.Transient")) {
            problem(
                    where,
                    "kotlinx.serialization's @Transient is not read, so the field would be sent. Add @JsonbTransient.");
        } else if (RENAMERS.containsKey(kind)
                && JakartaConstraints.attribute(annotation, "value") instanceof String name
                && !name.isEmpty()
                && !name.equals(wireName)) {
            problem(where, RENAMERS.get(kind) + " is not read. Add @JsonbProperty(\"" + name + "\").");
        }
    }

    /** Returns the shape of something that can be absent: a field, or a whole value. */
    Shape member(JavaType type, String where) {
        if (BuiltIns.isNothing(type.raw())) {
            return new Shape.Nothing();
        }
        Optional<JavaType> content = BuiltIns.content(type);
        Shape shape = content.isPresent() ? holder(type, content.get(), where) : value(type, where);
        Optional<Default> fallback = type.annotation(Default.class);
        boolean required = type.annotation(Required.class).isPresent();
        if (required && (fallback.isPresent() || content.isPresent())) {
            problem(
                    where,
                    "@Required contradicts " + (content.isPresent() ? type : "@Default") + ". Remove one of them.");
        } else if (fallback.isPresent() && content.isPresent()) {
            problem(where, "with @Default the value is never absent. Declare it as " + content.get() + ".");
        } else if (fallback.isPresent()) {
            shape = new Shape.Defaulted(shape, literal(fallback.get().value(), shape, where, "@Default"));
        } else if (isNullable(type) && !required) {
            shape = new Shape.Defaulted(shape, null);
        }
        return described(shape, type.annotations(), where);
    }

    private Shape holder(JavaType type, JavaType content, String where) {
        if (type.nullable() || content.nullable()) {
            return problem(
                    where,
                    type + " cannot be combined with @Nullable. Use Patch<" + content
                            + "> alone to tell absent, null and a value apart.");
        }
        if (type.raw() == Patch.class
                && JakartaConstraints.find(content, NotNull.class).isPresent()) {
            return problem(
                    where,
                    "a Patch can always be null. Use Optional<" + content + "> for a field that cannot be cleared.");
        }
        return BuiltIns.holder(type.raw(), value(content.with(type.annotations()), where));
    }

    private static boolean isNullable(JavaType type) {
        return (type.nullable() || JakartaConstraints.find(type, Null.class).isPresent())
                && !type.raw().isPrimitive()
                && JakartaConstraints.among(type.annotations()).stream().noneMatch(JakartaConstraints::refusesNull);
    }

    /** Returns the shape of a value that is present. */
    Shape value(JavaType type, String where) {
        Optional<JsonbTypeAdapter> adapter = type.annotation(JsonbTypeAdapter.class);
        Shape shape = adapter.isPresent() ? Adapters.adapt(this, type, adapter.get(), where) : bare(type, where);
        if (type.annotation(BigInt.class).isPresent()
                && !(shape instanceof Shape.Scalar scalar && scalar.type().wire() == ScalarType.Wire.BIGINT)) {
            problem(where, "@BigInt is for a long, not for " + type + ". Move it to a long, or remove it.");
        }
        Beans.formatOf(type.annotations())
                .ifPresent(format -> problem(
                        where,
                        "@" + format.annotationType().getSimpleName()
                                + " works only on the property of a bean. Use @JsonbTypeAdapter here."));
        Groups.refuse(this, type.annotations(), where);
        var others = new ArrayList<Annotation>();
        for (Annotation annotation : JakartaConstraints.among(type.annotations())) {
            try {
                Optional<List<Constraint>> standard = JakartaConstraints.compile(annotation);
                if (standard.isEmpty()) {
                    others.add(annotation);
                }
                for (Constraint constraint : standard.orElse(List.of())) {
                    shape = constrain(shape, type, constraint);
                }
            } catch (IllegalArgumentException e) {
                problem(where, "@" + annotation.annotationType().getSimpleName() + " " + e.getMessage());
            }
        }
        return provided(withNullness(shape, type), type, others, where);
    }

    private static Shape withNullness(Shape shape, JavaType type) {
        Optional<Annotation> notNull = JakartaConstraints.find(type, NotNull.class);
        if (shape instanceof Shape.Any && notNull.isPresent()) {
            return Refinements.notNull(shape, JakartaConstraints.message(notNull.get()));
        }
        Shape nullable = isNullable(type) ? new Shape.OrNull(shape) : shape;
        return JakartaConstraints.find(type, Null.class)
                .map(isNull -> Refinements.onlyNull(nullable, JakartaConstraints.message(isNull)))
                .orElse(nullable);
    }

    private Shape constrain(Shape shape, JavaType type, Constraint constraint) {
        if (shape instanceof Shape.Mapped mapped && Definitions.isKotlinScalar(mapped)) {
            return new Shape.Mapped(
                    constrain(mapped.shape(), type, constraint), mapped.javaType(), mapped.read(), mapped.write());
        }
        Optional<Shape> constrained =
                ShapeRules.constrain(shape, constraint).or(() -> Refinements.timed(shape, type.raw(), constraint));
        if (constrained.isPresent()) {
            return constrained.get();
        }
        // An adapter has changed the form on the wire, but the constraint still speaks of the Java value.
        return BuiltIns.leaf(type)
                .flatMap(original -> ShapeRules.constrain(original, constraint))
                .<Shape>map(original -> new Shape.Refined(shape, literals.checker(original)))
                .orElseThrow(
                        () -> new IllegalArgumentException("does not apply to " + type + ". Remove it, or move it to "
                                + (type.arguments().isEmpty() ? "a value that it can check." : "the type argument.")));
    }

    /** Adds the check of constraints that only a {@link ConstraintProvider} knows. */
    Shape provided(Shape shape, JavaType type, List<Annotation> constraints, String where) {
        if (constraints.isEmpty()) {
            return shape;
        }
        String name = constraints.get(0).annotationType().getName();
        if (name.startsWith("javax.")) {
            return problem(where, "@" + name + " is not checked. Import it from jakarta.validation instead.");
        }
        if (Providers.CONSTRAINTS.isEmpty()) {
            problem(
                    where,
                    "@" + constraints.get(0).annotationType().getSimpleName()
                            + " is a custom, class-level or grouped constraint. Add the dependency dev.weft:weft-bean-validation.");
            return shape;
        }
        try {
            return new Shape.Refined(shape, Providers.CONSTRAINTS.get(0).compile(type, constraints));
        } catch (IllegalArgumentException e) {
            return problem(where, String.valueOf(e.getMessage()));
        }
    }

    private Shape bare(JavaType type, String where) {
        Class<?> raw = type.raw();
        Shape known = Optional.ofNullable(registry.customs.get(BuiltIns.boxed(raw)))
                .or(() -> BuiltIns.leaf(type))
                .orElse(null);
        if (known != null) {
            return known;
        } else if (BuiltIns.content(type).isPresent()) {
            return problem(
                    where,
                    type + " can only be a field or a whole value, since JSON has no absent item. Use @Nullable "
                            + BuiltIns.content(type).orElseThrow() + ".");
        } else if (Flow.Publisher.class.isAssignableFrom(raw)) {
            return problem(where, "a stream can only be the whole input or output of a procedure. Use a List here.");
        } else if (raw.isArray()) {
            return new Shape.ListOf(value(type.argument(0), where + "[]"), List.of(), raw);
        } else if (Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw)) {
            return container(type, where);
        }
        return definitions.of(type, where);
    }

    private Shape container(JavaType type, String where) {
        Class<?> raw = type.raw();
        if (raw.isAssignableFrom(ArrayList.class)) {
            return new Shape.ListOf(value(type.argument(0), where + "[]"), List.of(), raw);
        } else if (raw.isAssignableFrom(LinkedHashSet.class)) {
            return new Shape.SetOf(value(type.argument(0), where + "[]"), List.of());
        } else if (raw.isAssignableFrom(LinkedHashMap.class)) {
            Shape key = value(type.argument(0), where + " key");
            Shape value = value(type.argument(1), where + " value");
            return key instanceof Shape.Scalar text && text.type() == ScalarType.STRING
                    ? new Shape.Dictionary(text, value, List.of())
                    : new Shape.MapOf(key, value, List.of());
        }
        String plain = Map.class.isAssignableFrom(raw) ? "Map" : Set.class.isAssignableFrom(raw) ? "Set" : "List";
        return problem(
                where, raw.getSimpleName() + " cannot be read. Declare it as " + plain + ", which keeps its order.");
    }

    /** Adds the description and examples that are among some annotations. */
    Shape described(Shape shape, List<Annotation> annotations, String where) {
        Optional<String> description = Optional.empty();
        var examples = new ArrayList<Object>();
        for (Annotation annotation : annotations) {
            if (annotation instanceof Description text) {
                description = Optional.of(text.value());
            } else if (annotation instanceof Example example) {
                for (String text : example.value()) {
                    Optional.ofNullable(literal(text, shape, where, "@Example")).ifPresent(examples::add);
                }
            }
        }
        return description.isEmpty() && examples.isEmpty() ? shape : new Shape.Described(shape, description, examples);
    }

    /** Reads the text of a default or an example, and sees to it that it is checked. */
    private @Nullable Object literal(String text, Shape shape, String where, String annotation) {
        String subject = annotation + "(\"" + text + "\")";
        Object value;
        try {
            value = isText(shape) ? text : literals.parse(text);
        } catch (ValidationException e) {
            if (shape instanceof Shape.Any) {
                return text;
            }
            problem(where, subject + " is not JSON. Write it as JSON, such as 10, true, [] or {}.");
            return null;
        }
        deferred.add(() -> {
            for (Issue issue : literals.checker(shape).apply(value)) {
                problem(where, subject + " does not fit the type (" + issue + "). Change one of them.");
            }
        });
        return value;
    }

    private static boolean isText(Shape shape) {
        return switch (shape) {
            case Shape.Ref unfinished -> false;
            case Shape.Wrapper wrapper -> isText(wrapper.shape());
            case Shape.Scalar scalar ->
                switch (scalar.type().wire()) {
                    case BOOLEAN, INTEGER, NUMBER -> false;
                    default -> true;
                };
            default -> shape instanceof Shape.Choice;
        };
    }

    /** Makes a member accessible, or reports the line that the user's module lacks. */
    boolean open(AccessibleObject member, Class<?> owner) {
        if (member.trySetAccessible()) {
            return true;
        }
        Module engine = Derivation.class.getModule();
        problem(
                owner.getSimpleName(),
                "its module does not let Weft use it. Add \"opens " + owner.getPackageName()
                        + (engine.isNamed() ? " to " + engine.getName() : "") + ";\" to the module-info.java of "
                        + owner.getModule().getName() + ".");
        return false;
    }
}
