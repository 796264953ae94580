package dev.weft.internal.rest;

import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.Shape;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What REST needs to know of a shape. */
final class Shapes {
    private static final Shape ANY = new Shape.Any();

    private Shapes() {}

    /** Tells whether the structure of a value is known only once it is there. */
    static boolean isUntyped(Shape shape) {
        return shape.unwrap() instanceof Shape.Any || shape.unwrap() instanceof Shape.Foreign;
    }

    static boolean isObject(Shape shape) {
        return shape.unwrap() instanceof Shape.Dictionary || !structs(shape).isEmpty();
    }

    static boolean isFile(Shape shape) {
        return shape.unwrap() instanceof Shape.File;
    }

    static boolean mayHoldFiles(Shape shape) {
        return shape.reachable().stream().anyMatch(part -> part instanceof Shape.File || isUntyped(part));
    }

    /** Returns the struct that a shape is, or those of its variants. */
    static List<Shape.Struct> structs(Shape shape) {
        return switch (shape.unwrap()) {
            case Shape.Struct struct -> List.of(struct);
            case Shape.Union union ->
                union.variants().values().stream()
                        .flatMap(variant -> structs(variant).stream())
                        .toList();
            default -> List.of();
        };
    }

    /** Returns a part of a detailed input or output, which is untyped if the whole is or its variants differ. */
    static Optional<Shape> part(Shape whole, String name) {
        List<Shape.Struct> structs = structs(whole);
        if (structs.isEmpty()) {
            return Optional.of(ANY);
        }
        List<Shape> found = structs.stream()
                .flatMap(struct -> struct.field(name).stream())
                .map(Shape.Field::shape)
                .distinct()
                .toList();
        return found.size() > 1 ? Optional.of(ANY) : found.stream().findFirst();
    }

    /** Returns the shape of what travels as the body. */
    static Shape body(Shape whole, boolean detailed) {
        return detailed ? part(whole, "body").orElse(new Shape.Nothing()) : whole;
    }

    /** Tells whether every Java value of a shape is an instance of a class. */
    static boolean isA(Shape shape, Class<?> type) {
        return switch (shape) {
            case Shape.Mapped mapped -> type.isAssignableFrom(mapped.javaType());
            case Shape.Wrapper wrapper -> isA(wrapper.shape(), type);
            case Shape.Union union -> union.variants().values().stream().allMatch(variant -> isA(variant, type));
            case Shape.Choice choice -> choice.constants().values().stream().allMatch(type::isInstance);
            case Shape.Struct struct -> type.isAssignableFrom(struct.binding().javaType());
            case Shape.Scalar scalar -> type.isAssignableFrom(scalar.type().javaType());
            case Shape.ListOf list -> type.isAssignableFrom(list.javaType());
            case Shape.Foreign foreign -> type.isAssignableFrom(foreign.javaType());
            case Shape.SetOf ignored -> type.isAssignableFrom(Set.class);
            case Shape.Dictionary ignored -> type.isAssignableFrom(Map.class);
            case Shape.MapOf ignored -> type.isAssignableFrom(Map.class);
            case Shape.File ignored -> type.isAssignableFrom(Blob.class);
            case Shape.Nothing ignored -> type.isAssignableFrom(Absent.class);
            case Shape.Any ignored -> type == Object.class;
            case Shape.Stream ignored -> false;
        };
    }
}
