package dev.weft.types.spi;

import dev.weft.schema.Issue;
import dev.weft.schema.Shape;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks the Jakarta Validation constraints that the engine does not compile itself: custom ones, class-level ones, and
 * those in a group other than the default. It is found by {@link ServiceLoader}.
 */
public interface ConstraintProvider {

    /**
     * Returns the check of some constraints, once for each place where they are declared. The check is given each value
     * that is valid otherwise, {@code null} included, and returns issues with paths relative to that value.
     *
     * @throws IllegalArgumentException if the constraints cannot be used on the type; start-up fails with the message
     */
    Function<@Nullable Object, List<Issue>> compile(JavaType type, List<Annotation> constraints);

    /**
     * Returns a finished shape in which the checks from {@link #compile} cover these groups as well as the default one.
     * It is asked for an input or output that is marked {@link jakarta.validation.groups.ConvertGroup}.
     */
    Shape withGroups(Shape shape, List<Class<?>> groups);
}
