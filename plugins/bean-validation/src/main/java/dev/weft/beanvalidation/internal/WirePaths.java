package dev.weft.beanvalidation.internal;

import dev.weft.schema.Patch;
import dev.weft.types.spi.JavaType;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.Path;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Spells the path that a validator gave to a violation as the wire does. */
final class WirePaths {
    private WirePaths() {}

    static List<Object> of(Path path, JavaType root) {
        var steps = new ArrayList<Object>();
        JavaType type = root;
        boolean first = true;
        for (Path.Node node : path) {
            // The index or key of a container stands on the node after the container's own.
            if (node.getIndex() != null || node.getKey() != null) {
                steps.add(node.getIndex() != null ? node.getIndex() : String.valueOf(node.getKey()));
                type = type.argument(node.getIndex() != null ? 0 : 1);
            }
            String name = node.getName();
            if (!first && name != null && !name.startsWith("<")) {
                type = type.raw() == Optional.class || type.raw() == Patch.class ? type.argument(0) : type;
                steps.add(wireName(type.raw(), name));
                type = fieldOf(type.raw(), name)
                        .map(Field::getAnnotatedType)
                        .map(type::resolve)
                        .orElse(JavaType.of(Object.class));
            }
            first = false;
        }
        return steps;
    }

    private static String wireName(Class<?> owner, String name) {
        Stream<AnnotatedElement> accessors = Stream.of(owner.getMethods())
                .filter(method -> method.getName()
                        .replaceFirst("^(get|is|set)(?=\\p{Lu})", "")
                        .equalsIgnoreCase(name))
                .map(AnnotatedElement.class::cast);
        return Stream.concat(fieldOf(owner, name).stream(), accessors)
                .flatMap(member -> Stream.ofNullable(member.getAnnotation(JsonbProperty.class)))
                .map(JsonbProperty::value)
                .filter(renamed -> !renamed.isEmpty())
                .findFirst()
                .orElse(name);
    }

    private static Optional<Field> fieldOf(Class<?> owner, String name) {
        return Stream.of(owner.getDeclaredFields())
                .filter(field -> field.getName().equals(name))
                .findFirst()
                .or(() -> Optional.ofNullable(owner.getSuperclass()).flatMap(parent -> fieldOf(parent, name)));
    }
}
