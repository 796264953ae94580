package dev.weft.internal.shape;

import dev.weft.schema.Binding;
import dev.weft.schema.Issue;
import dev.weft.schema.Shape;
import dev.weft.types.spi.JavaType;
import jakarta.validation.constraints.NotNull;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What records and beans have in common. */
final class Structs {

    private Structs() {}

    /** Returns an object's shape, with the checks of any constrained methods other than its {@code accessors}. */
    static Shape of(
            Derivation derivation, JavaType type, List<Shape.Field> fields, Binding binding, List<Method> accessors) {
        String where = type.raw().getSimpleName();
        Shape shape;
        try {
            shape = new Shape.Struct(fields, binding);
        } catch (IllegalArgumentException e) {
            return derivation.problem(where, e.getMessage() + " on the wire. Rename one with @JsonbProperty.");
        }
        for (Method method : constrainedMethods(type.raw(), accessors)) {
            if (derivation.open(method, method.getDeclaringClass())) {
                String name = BeanProperties.propertyName(method);
                var check = derivation.literals.checker(derivation.member(
                        Inherited.constrained(type, method, Members.result(type, method)), where + "." + name));
                shape = new Shape.Refined(
                        shape,
                        value -> check.apply(Handles.call(method, Objects.requireNonNull(value))).stream()
                                .map(issue -> under(name, issue))
                                .toList());
            }
        }
        return shape;
    }

    /** Finds checks such as {@code @AssertTrue boolean isOrdered()}. */
    private static List<Method> constrainedMethods(Class<?> raw, List<Method> accessors) {
        var seen = new HashSet<>(accessors.stream().map(Method::getName).toList());
        return Inherited.getters(raw)
                .filter(method -> JakartaConstraints.among(List.of(method.getAnnotations())).stream()
                        .anyMatch(constraint -> !(constraint instanceof NotNull)))
                .filter(method -> seen.add(method.getName()))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
    }

    private static Issue under(String key, Issue issue) {
        return new Issue(Stream.concat(Stream.of(key), issue.path().stream()).toList(), issue.code(), issue.message());
    }
}
