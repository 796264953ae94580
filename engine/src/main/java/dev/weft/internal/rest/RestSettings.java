package dev.weft.internal.rest;

import dev.weft.Signature;
import dev.weft.http.ErrorFormat;
import dev.weft.http.FormResult;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.router.Traits;
import dev.weft.schema.Blob;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What only a REST mount has.
 *
 * @param pages by the dotted name of their procedure
 */
public record RestSettings(ErrorFormat errorFormat, List<Renderer<?>> renderers, Map<String, Page<?>> pages) {
    public static final RestSettings DEFAULT = new RestSettings(ErrorFormat.standard(), List.of(), Map.of());

    /** Writes the outputs of one class in one media type. */
    public record Renderer<T>(String mediaType, Class<T> type, Function<? super T, Blob> render) {
        Blob apply(@Nullable Object output) {
            return render.apply(type.cast(Objects.requireNonNull(output, "A null output cannot be rendered")));
        }
    }

    /** Answers the HTML forms that are posted to one procedure. */
    public record Page<T>(Class<T> type, Function<FormResult<T>, Response> show) {
        @SuppressWarnings("NullAway") // The procedure decides whether its output can be null.
        Response accepted(@Nullable Object output, Request request) {
            return shown(new FormResult.Accepted<>(type.cast(output), request));
        }

        Response rejected(
                ErrorFormat.Failure error, Map<String, List<String>> issues, Map<String, List<String>> values) {
            return shown(new FormResult.Rejected<>(error, issues, values));
        }

        private Response shown(FormResult<T> result) {
            return Objects.requireNonNull(show.apply(result), "The page of a form is null");
        }
    }

    public RestSettings withErrorFormat(ErrorFormat format) {
        return new RestSettings(format, renderers, pages);
    }

    public RestSettings withRenderer(Renderer<?> renderer) {
        return new RestSettings(errorFormat, Traits.concat(renderers, List.of(renderer)), pages);
    }

    public RestSettings withPage(String procedure, Page<?> page) {
        Map<String, Page<?>> more = new LinkedHashMap<>(pages);
        more.put(procedure, page);
        return new RestSettings(errorFormat, renderers, more);
    }

    /** Returns the renderers for a procedure's media types. Of two that fit, the one added first is taken. */
    Map<String, Renderer<?>> renderersOf(Signature procedure) {
        Map<String, Renderer<?>> found = new HashMap<>();
        for (Renderer<?> renderer : renderers) {
            if (procedure.route().mediaTypes().contains(renderer.mediaType())
                    && Shapes.isA(procedure.output().shape(), renderer.type())) {
                found.putIfAbsent(renderer.mediaType(), renderer);
            }
        }
        return found;
    }
}
