package dev.weft.beanvalidation.internal;

import dev.weft.schema.Shape;
import dev.weft.schema.TypeName;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Copies a shape with more groups turned on. Parts without a grouped constraint stay the same, and so keep their names. */
final class Grouping {
    private final List<Class<?>> groups;
    private final IdentityHashMap<Shape.Named, Shape.Named> copies = new IdentityHashMap<>();
    private final IdentityHashMap<Shape.Named, Shape.Ref> underWay = new IdentityHashMap<>();

    Grouping(List<Class<?>> groups) {
        this.groups = groups;
    }

    Shape apply(Shape shape) {
        if (shape.reachable().stream().noneMatch(Grouping::hasGroups)) {
            return shape;
        }
        return switch (shape) {
            case Shape.Refined refined ->
                new Shape.Refined(
                        apply(refined.shape()),
                        refined.check() instanceof Check check
                                ? new Check(check.site(), check.type(), groups)
                                : refined.check());
            case Shape.ListOf list -> new Shape.ListOf(apply(list.item()), list.constraints(), list.javaType());
            case Shape.SetOf set -> new Shape.SetOf(apply(set.item()), set.constraints());
            case Shape.Dictionary map -> new Shape.Dictionary(map.key(), apply(map.value()), map.constraints());
            case Shape.MapOf map -> new Shape.MapOf(apply(map.key()), apply(map.value()), map.constraints());
            case Shape.Struct struct ->
                new Shape.Struct(
                        struct.fields().stream()
                                .map(field -> new Shape.Field(field.name(), apply(field.shape())))
                                .toList(),
                        struct.binding());
            case Shape.Union union -> {
                var variants = new LinkedHashMap<String, Shape>();
                union.variants().forEach((name, variant) -> variants.put(name, apply(variant)));
                yield new Shape.Union(union.discriminator(), variants);
            }
            case Shape.Stream stream -> new Shape.Stream(apply(stream.event()), apply(stream.result()));
            case Shape.OrNull nullable -> new Shape.OrNull(apply(nullable.shape()));
            case Shape.OrAbsent optional -> new Shape.OrAbsent(apply(optional.shape()));
            case Shape.Defaulted defaulted -> new Shape.Defaulted(apply(defaulted.shape()), defaulted.value());
            case Shape.Described described ->
                new Shape.Described(apply(described.shape()), described.description(), described.examples());
            case Shape.Branded branded -> new Shape.Branded(apply(branded.shape()), branded.brand());
            case Shape.Tagged tagged -> new Shape.Tagged(apply(tagged.shape()), tagged.tag(), tagged.name());
            case Shape.Mapped mapped ->
                new Shape.Mapped(apply(mapped.shape()), mapped.javaType(), mapped.read(), mapped.write());
            case Shape.Ref ref -> apply(ref.shape());
            case Shape.Named named -> copy(named);
            default -> shape;
        };
    }

    private static boolean hasGroups(Shape shape) {
        return shape instanceof Shape.Refined refined
                && refined.check() instanceof Check check
                && check.site().hasGroups();
    }

    /** Documents call the copy by the type and its groups, as in {@code UserOnCreate}. */
    private Shape copy(Shape.Named named) {
        Shape known = copies.containsKey(named) ? copies.get(named) : underWay.get(named);
        if (known != null) {
            return known;
        }
        underWay.put(named, new Shape.Ref(() -> Objects.requireNonNull(copies.get(named))));
        TypeName name = named.name();
        String suffix = groups.stream().map(Class::getSimpleName).collect(Collectors.joining());
        var copy = new Shape.Named(
                new TypeName(name.packageName(), name.name() + suffix, name.arguments()), apply(named.shape()));
        copies.put(named, copy);
        return copy;
    }
}
