package dev.weft.schema;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * What holds for an input at one path, as a form would ask. Refinements and constructors may demand more.
 *
 * {@snippet :
 * FieldInfo name = Schemas.of(Person.class).at("pets", 0, "name");
 * input.required(name.required());
 * name.maxLength().ifPresent(input::maxLength);
 * }
 */
public final class FieldInfo {
    private final List<Object> path;
    private final Shape shape;

    private FieldInfo(List<Object> path, Shape shape) {
        this.path = path;
        this.shape = shape;
    }

    /** Returns what holds for a whole value of this shape. */
    public static FieldInfo of(Shape shape) {
        return new FieldInfo(List.of(), Objects.requireNonNull(shape, "shape"));
    }

    /**
     * Returns what holds further in. The steps are those of an {@link Issue}: names on the wire, any key of a
     * dictionary, any index of a list or set, and for a map an index followed by 0 for the key or 1 for the value. In
     * a union they lead to its discriminator or to a field that all variants share; see {@link #variant} for others.
     *
     * @throws IllegalArgumentException if the shape has no such path
     */
    public FieldInfo at(Object... steps) {
        var reached = new ArrayList<>(path);
        Shape current = shape;
        for (int i = 0; i < steps.length; i++) {
            Object step = steps[i];
            Shape core = current.unwrap();
            reached.add(step);
            if (core instanceof Shape.MapOf map
                    && step instanceof Integer
                    && i + 1 < steps.length
                    && steps[i + 1] instanceof Integer side
                    && (side == 0 || side == 1)) {
                reached.add(steps[++i]);
                current = side == 0 ? map.key() : map.value();
            } else {
                current =
                        child(core, step).orElseThrow(() -> refusal(reached, "there is nothing here; " + offers(core)));
            }
        }
        return new FieldInfo(List.copyOf(reached), current);
    }

    private static Optional<Shape> child(Shape core, Object step) {
        return switch (core) {
            case Shape.Struct struct
            when step instanceof String name -> struct.field(name).map(Shape.Field::shape);
            case Shape.Union union when step instanceof String name -> shared(union, name);
            case Shape.Dictionary map when step instanceof String -> Optional.of(map.value());
            case Shape.ListOf list when step instanceof Integer -> Optional.of(list.item());
            case Shape.SetOf set when step instanceof Integer -> Optional.of(set.item());
            case Shape.Any any -> Optional.of(any);
            default -> Optional.empty();
        };
    }

    private static Optional<Shape> shared(Shape.Union union, String name) {
        if (name.equals(union.discriminator())) {
            return Optional.of(Shape.Choice.of(union.variants().keySet().toArray(String[]::new)));
        }
        List<Optional<Shape>> forms = union.variants().values().stream()
                .map(variant -> child(variant.unwrap(), name))
                .distinct()
                .toList();
        return forms.size() == 1 ? forms.get(0) : Optional.empty();
    }

    private static String offers(Shape core) {
        return switch (core) {
            case Shape.Struct struct ->
                "the fields are "
                        + struct.fields().stream().map(Shape.Field::name).toList();
            case Shape.Union union ->
                "the variants do not share it, so choose one of "
                        + union.variants().keySet() + " with variant";
            case Shape.Dictionary map -> "give a key as a string";
            case Shape.ListOf list -> "give an index";
            case Shape.SetOf set -> "give an index";
            case Shape.MapOf map -> "give an index, and then 0 for the key or 1 for the value";
            default -> "the value before it has no parts that are known";
        };
    }

    /**
     * Returns what holds here when the union's discriminator has this value.
     *
     * @throws IllegalArgumentException if this is no union, or has no such variant
     */
    public FieldInfo variant(String name) {
        Map<String, Shape> variants = shape.unwrap() instanceof Shape.Union union ? union.variants() : Map.of();
        Shape variant = variants.get(name);
        if (variant == null) {
            throw refusal(path, "there is no variant \"" + name + "\" among " + variants.keySet());
        }
        return new FieldInfo(path, variant);
    }

    private static IllegalArgumentException refusal(List<Object> path, String reason) {
        return new IllegalArgumentException(new Issue(path, "custom", reason).toString());
    }

    /** Returns the shape at this path, for whatever else there is to ask. */
    public Shape shape() {
        return shape;
    }

    /** Tells whether the value must be sent, given that the object around it is. */
    public boolean required() {
        return !shape.allowsAbsent(Direction.INPUT);
    }

    /** Tells whether {@code null} may be sent. */
    public boolean nullable() {
        return shape.allowsNull();
    }

    /** Returns what is read when the value is absent, as plain JSON, unless that is {@code null} or is not known. */
    public Optional<Object> defaultValue() {
        return shape.find(Shape.Defaulted.class)
                .map(Shape.Defaulted::value)
                .filter(value -> !(value instanceof Absent));
    }

    /** Returns the description of the field, or else that of its type. */
    public Optional<String> description() {
        Optional<Shape.Described> described = shape.find(Shape.Described.class);
        return described.flatMap(
                text -> text.description().or(() -> of(text.shape()).description()));
    }

    /** Returns the type of a single value, such as a string or a date. */
    public Optional<ScalarType> type() {
        return shape.find(Shape.Scalar.class).map(Shape.Scalar::type);
    }

    /** Returns the only values that may be sent, as plain JSON, or an empty list if they are not listed. */
    public List<Object> options() {
        if (shape.unwrap() instanceof Shape.Choice choice) {
            return List.copyOf(choice.constants().keySet());
        }
        return all(Constraint.Among.class)
                .map(Constraint.Among::values)
                .reduce((some, others) -> some.stream().filter(others::contains).toList())
                .orElse(List.of());
    }

    /** Returns the fewest characters, items or bytes, which is 0 if there is no lower bound. */
    public int minLength() {
        int implied = isChar() || all(Constraint.NotBlank.class).findAny().isPresent() ? 1 : 0;
        return all(Constraint.Size.class).mapToInt(Constraint.Size::min).reduce(implied, Math::max);
    }

    /** Returns the most characters, items or bytes. */
    public OptionalInt maxLength() {
        return isChar()
                ? OptionalInt.of(1)
                : all(Constraint.Size.class)
                        .mapToInt(Constraint.Size::max)
                        .filter(max -> max < Integer.MAX_VALUE)
                        .min();
    }

    /** Returns the tightest declared lower bound of a number. {@link ScalarType#min} has that of its type. */
    public Optional<Constraint.Min> min() {
        return all(Constraint.Min.class)
                .max(Comparator.comparing(Constraint.Min::value).thenComparing(min -> !min.inclusive()));
    }

    /** Returns the tightest declared upper bound of a number. {@link ScalarType#max} has that of its type. */
    public Optional<Constraint.Max> max() {
        return all(Constraint.Max.class)
                .min(Comparator.comparing(Constraint.Max::value).thenComparing(Constraint.Max::inclusive));
    }

    /** Returns all constraints of a single value or a collection, patterns included. */
    public List<Constraint> constraints() {
        return shape.unwrap().constraints();
    }

    private boolean isChar() {
        return type().equals(Optional.of(ScalarType.CHAR));
    }

    private <C extends Constraint> Stream<C> all(Class<C> kind) {
        return constraints().stream().filter(kind::isInstance).map(kind::cast);
    }

    @Override
    public String toString() {
        return "FieldInfo" + path;
    }
}
