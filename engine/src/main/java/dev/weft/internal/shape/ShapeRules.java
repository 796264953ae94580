package dev.weft.internal.shape;

import dev.weft.schema.Absent;
import dev.weft.schema.Constraint;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.types.spi.JavaType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What makes a shape well-formed. */
public final class ShapeRules {

    private ShapeRules() {}

    /** Looks over a shape that was built by hand, and throws {@link ShapeException} with all that is wrong. */
    public static void verify(Shape root, Literals literals) {
        var problems = new ArrayList<String>();
        var defaults = new LinkedHashMap<String, Shape.Defaulted>();
        visit(root, "shape", Collections.newSetFromMap(new IdentityHashMap<>()), (shape, where) -> {
            faults(shape).forEach(fault -> problems.add(where + ": " + fault));
            if (shape instanceof Shape.Defaulted defaulted && !(defaulted.value() instanceof Absent)) {
                defaults.put(where, defaulted);
            }
        });
        if (problems.isEmpty()) {
            defaults.forEach((where, defaulted) -> literals.checker(defaulted.shape())
                    .apply(defaulted.value())
                    .forEach(issue -> problems.add(where + ": the default does not fit (" + issue + "). Change it.")));
        }
        if (!problems.isEmpty()) {
            throw new ShapeException("the shape", problems);
        }
    }

    private static void visit(Shape shape, String where, Set<Shape> seen, BiConsumer<Shape, String> visitor) {
        if (!seen.add(shape)) {
            return;
        }
        visitor.accept(shape, where);
        if (shape instanceof Shape.Struct struct) {
            struct.fields().forEach(field -> visit(field.shape(), where + "." + field.name(), seen, visitor));
        } else {
            shape.children()
                    .forEach(child ->
                            visit(child, shape instanceof Shape.Wrapper ? where : where + "[]", seen, visitor));
        }
    }

    private static List<String> faults(Shape shape) {
        var faults = new ArrayList<String>();
        if (shape.children().stream().anyMatch(Shape.Stream.class::isInstance)) {
            faults.add("holds a stream, which can only be the root. Use a ListOf.");
        }
        if (shape instanceof Shape.Choice choice && choice.constants().isEmpty()) {
            faults.add("a Choice without constants has no values. Add one.");
        }
        if (shape instanceof Shape.ListOf list
                && !list.javaType().isArray()
                && !list.javaType().isAssignableFrom(ArrayList.class)) {
            faults.add(
                    "a ListOf cannot be read as " + list.javaType().getSimpleName() + ". Use List or an array class.");
        }
        if (shape instanceof Shape.Union union) {
            union.variants().forEach((name, variant) -> {
                if (!hasDiscriminator(variant, union.discriminator(), name)) {
                    faults.add("the variant \"" + name + "\" must be a Struct whose field \"" + union.discriminator()
                            + "\" is Choice.of(\"" + name + "\"). Add that field.");
                }
            });
        }
        for (Constraint constraint : shape.constraints()) {
            String name = constraint.getClass().getSimpleName();
            try {
                if (constrain(shape, constraint).isEmpty()) {
                    faults.add(name + " does not apply to "
                            + (shape instanceof Shape.Scalar scalar ? scalar.type() : "a collection") + ". Remove it.");
                } else if (constraint instanceof Constraint.Matches matches) {
                    JsPatterns.compile(matches.regex());
                }
            } catch (IllegalArgumentException e) {
                faults.add(name + ": " + e.getMessage());
            }
        }
        return faults;
    }

    private static boolean hasDiscriminator(Shape variant, String key, String name) {
        return variant.unwrap() instanceof Shape.Struct struct
                && struct.field(key).map(field -> field.shape().unwrap()).orElse(null) instanceof Shape.Choice choice
                && choice.constants().keySet().equals(Set.of(name));
    }

    /** Tells whether a shape is that of an {@code Optional} or a {@code Patch}. */
    public static boolean isHolder(Shape.Mapped shape) {
        return shape.shape() instanceof Shape.OrAbsent
                && BuiltIns.content(JavaType.of(shape.javaType())).isPresent();
    }

    /**
     * Returns a shape with one more constraint, or nothing if the constraint does not apply to it.
     *
     * @throws IllegalArgumentException with the end of a sentence about the constraint, if no value can meet it
     */
    static Optional<Shape> constrain(Shape shape, Constraint constraint) {
        if (constraint instanceof Constraint.Size size && (size.min() < 0 || size.min() > size.max())) {
            throw new IllegalArgumentException(
                    "allows " + size.min() + " to " + size.max() + ". Keep 0 <= min <= max.");
        }
        if (constraint instanceof Constraint.Digits digits && (digits.integer() < 0 || digits.fraction() < 0)) {
            throw new IllegalArgumentException("has a negative number of digits. Make it 0 or more.");
        }
        if (constraint instanceof Constraint.Among among && among.values().isEmpty()) {
            throw new IllegalArgumentException("lists no value. Add one.");
        }
        List<Constraint> all = Stream.concat(shape.constraints().stream(), Stream.of(constraint))
                .toList();
        if (shape instanceof Shape.Scalar scalar) {
            return applies(constraint, scalar.type())
                    ? Optional.of(new Shape.Scalar(scalar.type(), all))
                    : Optional.empty();
        }
        if (!(constraint instanceof Constraint.Size)) {
            return Optional.empty();
        }
        return switch (shape) {
            case Shape.ListOf list -> Optional.of(new Shape.ListOf(list.item(), all, list.javaType()));
            case Shape.SetOf set -> Optional.of(new Shape.SetOf(set.item(), all));
            case Shape.Dictionary map -> Optional.of(new Shape.Dictionary(map.key(), map.value(), all));
            case Shape.MapOf map -> Optional.of(new Shape.MapOf(map.key(), map.value(), all));
            default -> Optional.empty();
        };
    }

    private static boolean applies(Constraint constraint, ScalarType type) {
        boolean number = Number.class.isAssignableFrom(type.javaType());
        boolean time = type.wire() == ScalarType.Wire.DATE
                || type == ScalarType.LOCAL_DATE
                || type == ScalarType.LOCAL_TIME
                || type == ScalarType.LOCAL_DATE_TIME;
        return switch (constraint) {
            case Constraint.Size size -> type == ScalarType.STRING || type == ScalarType.BYTES;
            case Constraint.Matches matches -> type == ScalarType.STRING;
            case Constraint.Email email -> type == ScalarType.STRING;
            case Constraint.NotBlank notBlank -> type == ScalarType.STRING;
            case Constraint.Min min -> number;
            case Constraint.Max max -> number;
            case Constraint.Digits digits -> number;
            case Constraint.Past past -> time;
            case Constraint.Future future -> time;
            case Constraint.Among among ->
                among.values().stream()
                        .allMatch(value -> value instanceof Long
                                ? type.wire() == ScalarType.Wire.INTEGER
                                : value instanceof Boolean && type == ScalarType.BOOLEAN);
        };
    }
}
