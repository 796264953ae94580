package dev.weft.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.PathTemplate;
import dev.weft.Route;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.internal.call.Endpoint;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.http.Percent;
import dev.weft.internal.http.Spool;
import dev.weft.internal.wire.Bodies;
import dev.weft.plugin.Coercer;
import dev.weft.plugin.Coercer.Origin;
import dev.weft.schema.Absent;
import dev.weft.schema.Issue;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Puts the input of one route together from the parts of a request. */
final class RestInput {
    private final Codec<@Nullable Object> codec;
    private final Limits limits;
    private final boolean coerces;
    private final List<String> parameters;
    private final boolean detailed;
    private final boolean get;
    private final Shape shape;
    private final Shape bodyShape;

    /** Whether the codec can take some fields from the request and read the others from JSON in the same pass. */
    private final boolean hasFields;

    /** Those of {@code params}, {@code query} and {@code headers} that a detailed input has. */
    private final Map<String, UnaryOperator<@Nullable Object>> urlParts = new LinkedHashMap<>();

    private final UnaryOperator<@Nullable Object> fromUrl;
    private final UnaryOperator<@Nullable Object> fromForm;
    private final UnaryOperator<@Nullable Object> fromJson;

    RestInput(Endpoint endpoint, PathTemplate template, @Nullable Coercer given, Limits limits) {
        Route route = endpoint.signature().route();
        this.codec = endpoint.input();
        this.limits = limits;
        this.coerces = given != null;
        this.parameters =
                template.parameters().stream().map(PathTemplate.Parameter::name).toList();
        this.detailed = route.hasDetailedInput();
        this.get = route.method().equals("GET");
        this.shape = endpoint.signature().input().shape();
        this.bodyShape = Shapes.body(shape, detailed);
        this.hasFields = !Shapes.structs(shape).isEmpty();
        Coercer coercer = given == null || endpoint.streamsInput() ? (part, origin) -> value -> value : given;
        this.fromUrl = coercer.plan(shape, Origin.URL);
        this.fromForm = coercer.plan(bodyShape, Origin.FORM);
        this.fromJson = coercer.plan(bodyShape, Origin.JSON);
        if (detailed) {
            for (String name :
                    parameters.isEmpty() ? List.of("query", "headers") : List.of("params", "query", "headers")) {
                Shapes.part(shape, name).ifPresent(part -> urlParts.put(name, coercer.plan(part, Origin.URL)));
            }
        }
    }

    /** Receives the body. One that the input has no place for is left unread, unless it is JSON, on which limits hold. */
    Payload receive(Request request, Supplier<Spool> spool) throws IOException {
        if (get
                || (bodyShape instanceof Shape.Nothing
                        && !Bodies.type(request.headers()).isJson())) {
            return new Payload.Json(new byte[0]);
        }
        return Payload.read(bodyShape, request.headers(), request.body(), limits, spool);
    }

    @Nullable
    Object read(Request request, List<String> arguments, Payload payload) {
        Map<String, Object> path = arguments.isEmpty() ? Map.of() : decode(arguments);
        if (detailed) {
            return readDetailed(request, path, payload);
        }
        if (get && !(shape instanceof Shape.Nothing)) {
            return readText(fromUrl.apply(merge(query(request, Shapes.isObject(shape) || !path.isEmpty()), path)));
        }
        if (Shapes.isFile(shape) && isWrapped(payload)) {
            throw new ValidationException(
                    List.of(
                            new Issue(
                                    List.of(),
                                    "invalid_type",
                                    "Expected the file as the whole body, with no form around it; if it holds JSON, add a content-disposition header")));
        }
        if (!(payload instanceof Payload.Json(byte[] json))) {
            return readText(fromForm.apply(merge(untyped(payload), path)));
        }
        if (path.isEmpty()) {
            try {
                return codec.readJson(json, limits);
            } catch (ValidationException refusal) {
                return readCoerced(json, refusal);
            }
        }
        if (hasFields && isObject(json)) {
            try {
                return codec.readJson(json, given(fromUrl.apply(path)), limits);
            } catch (ValidationException refusal) {
                // The body may need coercion, or repeat a parameter wrongly, which the path overrides.
                return readMerged(json, path);
            }
        }
        return readMerged(json, path);
    }

    @SuppressWarnings("ReferenceEquality") // A coercer returns the same value if it changes nothing.
    private @Nullable Object readCoerced(byte[] json, ValidationException refusal) {
        if (!coerces) {
            throw refusal;
        }
        Object sent = exact(json);
        Object coerced = fromJson.apply(sent);
        if (coerced == sent) {
            throw refusal;
        }
        return codec.readValue(coerced, limits);
    }

    private @Nullable Object readMerged(byte[] json, Map<String, Object> path) {
        Object input = fromJson.apply(merge(exact(json), path));
        return codec.readText(input, parameters::contains, coerces, limits);
    }

    private @Nullable Object readDetailed(Request request, Map<String, Object> path, Payload payload) {
        Map<String, @Nullable Object> input = new LinkedHashMap<>();
        urlParts.forEach((name, convert) -> input.put(
                name,
                convert.apply(
                        switch (name) {
                            case "params" -> path;
                            case "query" -> query(request, true);
                            default -> RestDialect.untyped(request.headers());
                        })));
        if (!(payload instanceof Payload.Json(byte[] json))) {
            input.put("body", fromForm.apply(untyped(payload)));
            return readDetailed(input, part -> true);
        }
        if (shape.unwrap() instanceof Shape.Struct) {
            try {
                return codec.readJsonField("body", json, input, limits);
            } catch (ValidationException refusal) {
                return readDetailed(input, json);
            }
        }
        return readDetailed(input, json);
    }

    private @Nullable Object readDetailed(Map<String, @Nullable Object> input, byte[] json) {
        input.put("body", fromJson.apply(exact(json)));
        return readDetailed(input, part -> !part.equals("body"));
    }

    /** The parts of an untyped input have no shapes of their own, so it is converted as a whole. */
    private @Nullable Object readDetailed(Map<String, @Nullable Object> input, Predicate<String> textual) {
        input.remove("body", Absent.VALUE);
        return codec.readText(hasFields ? input : fromUrl.apply(input), textual, coerces, limits);
    }

    private @Nullable Object readText(@Nullable Object input) {
        return codec.readText(input, field -> true, coerces, limits);
    }

    private Map<String, Object> decode(List<String> arguments) {
        Map<String, Object> path = new LinkedHashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            path.put(parameters.get(i), Percent.decode(arguments.get(i)));
        }
        return path;
    }

    /** Picks the parameters out of their conversion, which may have filled in other fields. */
    private Map<String, @Nullable Object> given(@Nullable Object converted) {
        Map<String, @Nullable Object> fields = new HashMap<>();
        parameters.forEach(name -> fields.put(name, converted instanceof Map<?, ?> map ? map.get(name) : null));
        return fields;
    }

    private Object query(Request request, boolean object) {
        return Brackets.read(Percent.pairs(request.query(), UTF_8, limits.pairs()), object, limits);
    }

    private Object untyped(Payload payload) {
        return payload instanceof Payload.Form form
                ? Brackets.read(form.fields(), Shapes.isObject(bodyShape), limits)
                : ((Payload.Whole) payload).value();
    }

    private @Nullable Object exact(byte[] json) {
        return codec.readExact(json, limits);
    }

    private static @Nullable Object merge(@Nullable Object data, Map<String, Object> path) {
        if (path.isEmpty()) {
            return data;
        }
        if (data instanceof Absent) {
            return path;
        }
        if (!(data instanceof Map<?, ?> fields)) {
            throw new ValidationException(List.of(new Issue(
                    List.of(), "invalid_type", "Expected an object, to which the path adds " + path.keySet())));
        }
        Map<@Nullable Object, @Nullable Object> merged = new LinkedHashMap<>(fields);
        merged.putAll(path);
        return merged;
    }

    private static boolean isWrapped(Payload payload) {
        return payload instanceof Payload.Form || (payload instanceof Payload.Json(byte[] json) && isObject(json));
    }

    private static boolean isObject(byte[] json) {
        for (byte b : json) {
            // White space and a byte order mark are all that can stand before it.
            if (b > ' ') {
                return b == '{';
            }
        }
        return false;
    }
}
