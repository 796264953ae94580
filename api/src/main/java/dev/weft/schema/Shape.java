package dev.weft.schema;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that is known about a type: its form on the wire, its constraints and its binding to Java. Codecs, JSON Schema
 * and every other description of a type are functions of this immutable tree.
 *
 * <p>A {@link Wrapper} adds one fact to another shape, so a function that needs only the structure can pass through all
 * of them with one case. The tree is finite: a recursive type points back with a {@link Ref}.
 */
public sealed interface Shape {

    /** Returns the first shape under all wrappers, which is this one if it is not a wrapper. */
    default Shape unwrap() {
        return this instanceof Wrapper wrapper ? wrapper.shape().unwrap() : this;
    }

    /** Returns the outermost node of the given kind among this shape, the wrappers under it and what they wrap. */
    default <S extends Shape> Optional<S> find(Class<S> kind) {
        if (kind.isInstance(this)) {
            return Optional.of(kind.cast(this));
        }
        return this instanceof Wrapper wrapper ? wrapper.shape().find(kind) : Optional.empty();
    }

    /** Returns the constraints of this node. Only scalars and collections have any, so {@link #unwrap} a wrapper first. */
    default List<Constraint> constraints() {
        return List.of();
    }

    /** Tells whether {@code null} is a valid value. */
    default boolean allowsNull() {
        return find(OrNull.class).isPresent() || unwrap() instanceof Any;
    }

    /** Tells whether the value may be left out when it travels in the given direction. */
    default boolean allowsAbsent(Direction direction) {
        return switch (this) {
            case Defaulted defaulted -> direction == Direction.INPUT;
            case OrAbsent optional -> true;
            case Wrapper wrapper -> wrapper.shape().allowsAbsent(direction);
            default -> this instanceof Any || this instanceof Nothing;
        };
    }

    /** Returns the shapes directly under this one. A {@link Ref} has its target, so a walk must expect cycles. */
    default List<Shape> children() {
        return switch (this) {
            case Wrapper wrapper -> List.of(wrapper.shape());
            case ListOf list -> List.of(list.item());
            case SetOf set -> List.of(set.item());
            case Dictionary dictionary -> List.of(dictionary.key(), dictionary.value());
            case MapOf map -> List.of(map.key(), map.value());
            case Struct struct -> struct.fields().stream().map(Field::shape).toList();
            case Union union -> List.copyOf(union.variants().values());
            case Stream stream -> List.of(stream.event(), stream.result());
            default -> List.of();
        };
    }

    /** Returns this shape and every shape that can be reached from it, each once, nearest first. */
    default List<Shape> reachable() {
        Set<Shape> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        var found = new ArrayList<Shape>();
        var queue = new ArrayDeque<Shape>(List.of(this));
        while (!queue.isEmpty()) {
            Shape shape = queue.remove();
            if (seen.add(shape)) {
                found.add(shape);
                queue.addAll(shape.children());
            }
        }
        return Collections.unmodifiableList(found);
    }

    /** Tells whether a {@link File} is declared at any depth. An {@link Any} can hold files too, but declares none. */
    default boolean containsFiles() {
        return reachable().stream().anyMatch(File.class::isInstance);
    }

    /** No value. Reading ignores what was sent and gives {@link Absent#VALUE}; writing gives absent. */
    record Nothing() implements Shape {}

    /** An untyped value: anything that oRPC can carry, {@code null} and absent included. */
    record Any() implements Shape {}

    /** A {@link Blob}. */
    record File() implements Shape {}

    /** A single value, such as a string, a number or a date. */
    record Scalar(ScalarType type, List<Constraint> constraints) implements Shape {
        /** Copies the constraints. */
        public Scalar {
            constraints = List.copyOf(constraints);
        }

        /** Creates a scalar with the given constraints. */
        public Scalar(ScalarType type, Constraint... constraints) {
            this(type, List.of(constraints));
        }
    }

    /** One of several strings. Each stands for a Java value, usually an enum constant. */
    record Choice(Map<String, Object> constants) implements Shape {
        /** Copies the constants and keeps their order. */
        public Choice {
            constants = Collections.unmodifiableMap(new LinkedHashMap<>(constants));
        }

        /** Returns a choice between strings that stand for themselves. */
        public static Choice of(String... names) {
            var constants = new LinkedHashMap<String, Object>();
            List.of(names).forEach(name -> constants.put(name, name));
            return new Choice(constants);
        }
    }

    /** An array. In Java it is a {@code javaType}: a list, a collection or an array class. */
    record ListOf(Shape item, List<Constraint> constraints, Class<?> javaType) implements Shape {
        /** Copies the constraints. */
        public ListOf {
            constraints = List.copyOf(constraints);
        }

        /** Creates the shape of a {@link List}. */
        public ListOf(Shape item, Constraint... constraints) {
            this(item, List.of(constraints), List.class);
        }
    }

    /** A JavaScript {@code Set}, which plain JSON carries as an array without duplicates. */
    record SetOf(Shape item, List<Constraint> constraints) implements Shape {
        /** Copies the constraints. */
        public SetOf {
            constraints = List.copyOf(constraints);
        }
    }

    /** An object with any keys, as a {@code Map<String, V>}. The {@code key} is a string with its constraints. */
    record Dictionary(Scalar key, Shape value, List<Constraint> constraints) implements Shape {
        /** Copies the constraints, and refuses a key that is not a string. */
        public Dictionary {
            if (key.type() != ScalarType.STRING) {
                throw new IllegalArgumentException("A dictionary has STRING keys; use MapOf for " + key.type());
            }
            constraints = List.copyOf(constraints);
        }
    }

    /** A JavaScript {@code Map}, which plain JSON carries as an array of {@code [key, value]} pairs. */
    record MapOf(Shape key, Shape value, List<Constraint> constraints) implements Shape {
        /** Copies the constraints. */
        public MapOf {
            constraints = List.copyOf(constraints);
        }
    }

    /** An object with known fields. Other keys are dropped. */
    record Struct(List<Field> fields, Binding binding) implements Shape {
        /** Copies the fields, and refuses two of one name. */
        public Struct {
            fields = List.copyOf(fields);
            var names = new HashSet<String>();
            for (Field field : fields) {
                if (!names.add(field.name())) {
                    throw new IllegalArgumentException("Two fields are named \"" + field.name() + "\"");
                }
            }
        }

        /** Returns an object whose Java form is a {@code Map<String, Object>} with no entry for an absent field. */
        public static Struct of(List<Field> fields) {
            return new Struct(
                    fields, new MapBinding(fields.stream().map(Field::name).toList()));
        }

        /** Returns the field that has this name on the wire. */
        public Optional<Field> field(String name) {
            return fields.stream().filter(field -> field.name().equals(name)).findFirst();
        }
    }

    /** A field of a {@link Struct}, under its name on the wire. Its shape says whether it may be absent or null. */
    record Field(String name, Shape shape) {
        /** Tells whether the field must be present when it travels in the given direction. */
        public boolean required(Direction direction) {
            return !shape.allowsAbsent(direction);
        }
    }

    /**
     * One of several objects, told apart by the string in their {@code discriminator} field. Each variant unwraps to a
     * {@link Struct} that has this field itself, as a {@link Choice} of the variant's key alone.
     */
    record Union(String discriminator, Map<String, Shape> variants) implements Shape {
        /** Copies the variants and keeps their order. */
        public Union {
            variants = Collections.unmodifiableMap(new LinkedHashMap<>(variants));
        }
    }

    /**
     * A value that another library checks.
     *
     * @param jsonSchema describes the value, as a JSON Schema 2020-12 document of maps and lists
     * @param javaType the class of what {@code read} returns
     * @param read turns an untyped value into the Java value, or throws {@link ValidationException}
     * @param write turns the Java value into an untyped one, which {@code read} then checks
     */
    record Foreign(
            Map<String, Object> jsonSchema,
            Class<?> javaType,
            Function<@Nullable Object, @Nullable Object> read,
            Function<@Nullable Object, @Nullable Object> write)
            implements Shape {
        /** Copies the top level of the document. */
        public Foreign {
            jsonSchema = Collections.unmodifiableMap(new LinkedHashMap<>(jsonSchema));
        }
    }

    /** Events followed by a final value, which is {@link Nothing} if there is none. It is legal only at the root. */
    record Stream(Shape event, Shape result) implements Shape {}

    /** A shape that adds one fact to another. */
    sealed interface Wrapper extends Shape {
        /** Returns the shape that this one wraps. */
        Shape shape();
    }

    /** The value or {@code null}. */
    record OrNull(Shape shape) implements Wrapper {}

    /** The value or {@link Absent#VALUE}, in both directions. */
    record OrAbsent(Shape shape) implements Wrapper {}

    /**
     * A value that may be left out of an input and is always in an output.
     *
     * @param value what is read in its place, as plain JSON in maps and lists; {@link Absent#VALUE} if only the
     *     enclosing {@link Binding} knows it, as with a Kotlin default argument that is computed
     */
    record Defaulted(Shape shape, @Nullable Object value) implements Wrapper {}

    /** A shape with text for its readers. The examples are plain JSON in maps and lists. */
    record Described(Shape shape, Optional<String> description, List<Object> examples) implements Wrapper {
        /** Copies the examples. */
        public Described {
            examples = List.copyOf(examples);
        }
    }

    /** A shape that documents define once and refer to by name. Different shapes may have equal names. */
    record Named(TypeName name, Shape shape) implements Wrapper {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Named named && name.equals(named.name) && Objects.equals(shape, named.shape);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    /** A way back to a shape that contains this one. The {@code target} must always give the same instance. */
    record Ref(Supplier<Named> target) implements Wrapper {
        @Override
        public Named shape() {
            return target.get();
        }
    }

    /** A value that typed clients keep apart from others of the same form. The wire does not show the brand. */
    record Branded(Shape shape, String brand) implements Wrapper {}

    /** A custom type: oRPC's envelope marks the value with {@code tag}, and documents call it {@code name}. */
    record Tagged(Shape shape, int tag, String name) implements Wrapper {
        /** Refuses the tags 0 to 7, which are oRPC's own, and negative ones. */
        public Tagged {
            if (tag < 8) {
                throw new IllegalArgumentException(
                        "The tag of " + name + " is " + tag + ", but must be 8 or more: oRPC uses 0 to 7 itself");
            }
        }
    }

    /**
     * A {@link Foreign} value whose structure is known in part. Codecs and JSON Schema go by {@code foreign} alone.
     * Whatever needs structure, such as a REST route, goes by {@code shape}, which accepts at least what {@code foreign} does.
     */
    record Outlined(Shape shape, Foreign foreign) implements Wrapper {}

    /** A further check of a Java value that has passed {@code shape}. Its issues have paths relative to the value. */
    record Refined(Shape shape, Function<@Nullable Object, List<Issue>> check) implements Wrapper {}

    /**
     * A value whose Java form is a {@code javaType} made from that of {@code shape}.
     *
     * @param read makes the Java form; an {@link IllegalArgumentException} or {@link ValidationException} is an issue
     * @param write undoes {@code read}; without it, only values that fit {@code shape} as they are can be written
     */
    record Mapped(
            Shape shape,
            Class<?> javaType,
            Function<@Nullable Object, @Nullable Object> read,
            Optional<Function<@Nullable Object, @Nullable Object>> write)
            implements Wrapper {}
}
