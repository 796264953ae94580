package dev.weft.beanvalidation.internal;

import dev.weft.schema.Issue;
import dev.weft.schema.Shape;
import dev.weft.types.spi.ConstraintProvider;
import dev.weft.types.spi.JavaType;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs the constraints that the engine hands over, and only those, so that nothing is checked twice. */
public final class HibernateConstraints implements ConstraintProvider {
    private record Declaration(Class<?> type, List<Annotation> constraints) {}

    private final Map<Declaration, Site> sites = new ConcurrentHashMap<>();

    @Override
    public Function<@Nullable Object, List<Issue>> compile(JavaType type, List<Annotation> constraints) {
        var declaration =
                new Declaration(MethodType.methodType(type.raw()).wrap().returnType(), List.copyOf(constraints));
        Site site = sites.get(declaration);
        if (site == null) {
            // Not computeIfAbsent: a validator's initialization may ask for a schema.
            site = Site.of(declaration.type(), declaration.constraints());
            sites.put(declaration, site);
        }
        return new Check(site, type, List.of());
    }

    @Override
    public Shape withGroups(Shape shape, List<Class<?>> groups) {
        return new Grouping(groups).apply(shape);
    }
}
