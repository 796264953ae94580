package dev.weft.internal.shape;

import dev.weft.schema.Shape;
import dev.weft.types.spi.JavaType;
import jakarta.validation.GroupSequence;
import jakarta.validation.groups.ConvertGroup;
import jakarta.validation.groups.Default;
import java.lang.annotation.Annotation;
import java.util.List;

/** Reads the annotations that choose groups of constraints. */
final class Groups {
    private Groups() {}

    /** Returns a whole input or output without the annotations that {@link #apply} reads. */
    static JavaType without(JavaType type) {
        List<Annotation> others = type.annotations().stream()
                .filter(annotation -> conversions(annotation).isEmpty())
                .toList();
        return new JavaType(type.raw(), type.arguments(), others, type.nullable());
    }

    /** Turns on the groups that a whole input or output asks for. */
    static Shape apply(Derivation derivation, Shape shape, JavaType type, String where) {
        List<ConvertGroup> conversions = type.annotations().stream()
                .flatMap(annotation -> conversions(annotation).stream())
                .toList();
        if (conversions.isEmpty()) {
            return shape;
        } else if (conversions.stream().anyMatch(conversion -> conversion.from() != Default.class)) {
            return derivation.problem(
                    where, "@ConvertGroup can only start from the default group. Remove its \"from\".");
        } else if (Providers.CONSTRAINTS.isEmpty()) {
            return derivation.problem(
                    where, "@ConvertGroup chooses a group. Add the dependency dev.weft:weft-bean-validation.");
        }
        return Providers.CONSTRAINTS
                .getFirst()
                .withGroups(
                        shape,
                        conversions.stream().<Class<?>>map(ConvertGroup::to).toList());
    }

    /** Reports a choice of groups anywhere else, where it would have no effect. */
    static void refuse(Derivation derivation, List<Annotation> annotations, String where) {
        if (annotations.stream()
                .anyMatch(annotation -> annotation instanceof GroupSequence
                        || !conversions(annotation).isEmpty())) {
            derivation.problem(
                    where,
                    "groups are chosen for a whole input or output. Put @ConvertGroup on the procedure's parameter or result instead.");
        }
    }

    private static List<ConvertGroup> conversions(Annotation annotation) {
        return switch (annotation) {
            case ConvertGroup one -> List.of(one);
            case ConvertGroup.List several -> List.of(several.value());
            default -> List.of();
        };
    }
}
