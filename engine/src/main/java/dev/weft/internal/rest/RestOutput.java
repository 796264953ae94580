package dev.weft.internal.rest;

import dev.weft.Route;
import dev.weft.http.Response;
import dev.weft.internal.call.Endpoint;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.http.MediaType;
import dev.weft.internal.wire.Content;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the output of one route into a response. */
final class RestOutput {
    private final Codec<@Nullable Object> codec;
    private final Route route;
    private final boolean mayHoldFiles;
    private final Map<String, RestSettings.Renderer<?>> renderers;

    RestOutput(Endpoint endpoint, RestSettings settings) {
        this.codec = endpoint.output();
        this.route = endpoint.signature().route();
        this.mayHoldFiles = Shapes.mayHoldFiles(endpoint.signature().output().shape());
        this.renderers = settings.renderersOf(endpoint.signature());
    }

    /** Takes the media type that was negotiated, or an empty one. */
    Response write(@Nullable Object output, String mediaType, boolean validate) {
        RestSettings.Renderer<?> renderer = renderers.get(mediaType);
        if (renderer == null && !mayHoldFiles && !route.hasDetailedOutput()) {
            return RestDialect.json(codec.writeJson(output, validate)).toResponse(route.status());
        }
        Object plain = codec.writePlain(output, validate);
        if (!route.hasDetailedOutput()) {
            return (renderer == null ? RestDialect.content(plain) : render(renderer, output))
                    .toResponse(route.status());
        }
        if (!(plain instanceof Map<?, ?> parts)) {
            throw RestDialect.invalid("A detailed output must be an object");
        }
        int status = status(parts.get("status"));
        Object body = RestDialect.body(parts);
        Content content =
                renderer == null || body instanceof Absent ? RestDialect.content(body) : render(renderer, output);
        return RestDialect.withHeaders(content, RestDialect.headers(parts.get("headers")))
                .toResponse(status);
    }

    private int status(@Nullable Object given) {
        if (given == null) {
            return route.status();
        }
        if (given instanceof Integer status && status >= 200 && status <= 399) {
            return status;
        }
        throw RestDialect.invalid(
                "Must be a whole number from 200 to 399; throw an RpcException for an error", "status");
    }

    /** The file's own type is sent only if it is the negotiated one, to which it may add a charset. */
    private static Content render(RestSettings.Renderer<?> renderer, @Nullable Object output) {
        Blob file = renderer.apply(output);
        boolean same = MediaType.parse(file.type()).essence().equals(renderer.mediaType());
        return RestDialect.file(file, same ? file.type() : renderer.mediaType());
    }
}
