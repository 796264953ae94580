package dev.weft.internal.shape;

import dev.weft.types.spi.ConstraintProvider;
import dev.weft.types.spi.MethodProvider;
import dev.weft.types.spi.ShapeProvider;
import java.util.List;
import java.util.ServiceLoader;

/** The services that other modules provide. */
final class Providers {

    static final List<ShapeProvider> SHAPES = load(ShapeProvider.class);
    static final List<MethodProvider> METHODS = load(MethodProvider.class);
    static final List<ConstraintProvider> CONSTRAINTS = load(ConstraintProvider.class);

    private Providers() {}

    private static <S> List<S> load(Class<S> service) {
        return ServiceLoader.load(service, service.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }
}
