package dev.weft.internal.router;

import dev.weft.Delete;
import dev.weft.Detailed;
import dev.weft.Get;
import dev.weft.HttpPatch;
import dev.weft.Operation;
import dev.weft.Post;
import dev.weft.Produces;
import dev.weft.Put;
import dev.weft.Route;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Set;

/** Reads a route from the annotations of a contract's method. */
final class AnnotatedRoutes {
    private static final Set<Class<?>> ROUTES = Set.of(Get.class, Post.class, Put.class, HttpPatch.class, Delete.class);

    private AnnotatedRoutes() {}

    /** Throws an {@link IllegalArgumentException} whose message is the problem, if there is one. */
    static Route of(List<Annotation> annotations, Route base) {
        Route route = base;
        int routes = 0;
        for (Annotation annotation : annotations) {
            Route located = switch (annotation) {
                case Get get -> route.at("GET", get.value()).withStatus(get.status());
                case Post post -> route.at("POST", post.value()).withStatus(post.status());
                case Put put -> route.at("PUT", put.value()).withStatus(put.status());
                case HttpPatch patch -> route.at("PATCH", patch.value()).withStatus(patch.status());
                case Delete delete -> route.at("DELETE", delete.value()).withStatus(delete.status());
                default -> null;
            };
            if (located != null && ++routes > 1) {
                throw new IllegalArgumentException(
                        "the method has more than one route.\nKeep one of its route annotations.");
            }
            route = located == null ? describe(route, annotation) : located;
        }
        return route;
    }

    /** Returns an annotation's type, but one for all that give a route, so that an override's replaces any other. */
    static Class<?> kind(Annotation annotation) {
        return ROUTES.contains(annotation.annotationType()) ? Route.class : annotation.annotationType();
    }

    private static Route describe(Route route, Annotation annotation) {
        return switch (annotation) {
            case Operation operation ->
                route.withSummary(operation.summary())
                        .withDescription(operation.description())
                        .withOperationId(operation.id())
                        .withTags(operation.tags());
            case Detailed detailed -> {
                Route withInput = detailed.input() ? route.withDetailedInput() : route;
                yield detailed.output() ? withInput.withDetailedOutput() : withInput;
            }
            case Produces produces -> route.withMediaTypes(produces.value());
            case Deprecated ignored -> route.deprecated();
            default -> annotation.annotationType().getName().equals("kotlin.Deprecated") ? route.deprecated() : route;
        };
    }
}
