package dev.weft.internal.rest;

import dev.weft.Invocation;
import dev.weft.PathTemplate;
import dev.weft.Route;
import dev.weft.Signature;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.http.Percent;
import dev.weft.internal.http.Spool;
import dev.weft.internal.link.ClientProtocol;
import dev.weft.internal.wire.Content;
import dev.weft.internal.wire.Dialect;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.Issue;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The client's side of REST. */
public final class RestClient implements ClientProtocol {
    private final Map<Signature, Plan> plans = Collections.synchronizedMap(new WeakHashMap<>());

    private record Plan(PathTemplate template, boolean onlyJson, Shape outputBody) {}

    @Override
    public Dialect dialect() {
        return RestDialect.INSTANCE;
    }

    private Plan plan(Signature procedure) {
        return plans.computeIfAbsent(procedure, unplanned -> {
            Route route = procedure.route();
            PathTemplate template = procedure.template();
            return new Plan(
                    template,
                    template.parameters().isEmpty()
                            && !route.method().equals("GET")
                            && !route.hasDetailedInput()
                            && !Shapes.mayHoldFiles(procedure.input().shape()),
                    Shapes.body(procedure.output().shape(), route.hasDetailedOutput()));
        });
    }

    @Override
    public Request request(Invocation invocation, @Nullable Content events) {
        Signature procedure = invocation.procedure();
        Route route = procedure.route();
        Plan plan = plan(procedure);
        Codec<@Nullable Object> codec = Codecs.of(procedure.input());
        Map<@Nullable Object, @Nullable Object> parameters = new HashMap<>();
        Shape shape = procedure.input().shape();
        Object query = null;
        Content content = RestDialect.NO_CONTENT;
        // Constraints are left to the server, whose contract may be newer.
        if (events != null) {
            content = events;
        } else if (plan.onlyJson()) {
            content = RestDialect.json(codec.writeJson(invocation.input(), false));
        } else if (route.hasDetailedInput()) {
            Map<?, ?> parts = fields(codec.writePlain(invocation.input(), false));
            parameters.putAll(fields(parts.get("params")));
            query = parts.get("query");
            Losses.refuse(query, Shapes.part(shape, "query").orElse(shape));
            content = RestDialect.withHeaders(
                    body(RestDialect.body(parts), Shapes.body(shape, true)), RestDialect.headers(parts.get("headers")));
        } else {
            Object data = takeParameters(codec.writePlain(invocation.input(), false), plan.template(), parameters);
            if (route.method().equals("GET")) {
                query = data;
                Losses.refuse(query, shape);
            } else {
                content = body(data, shape);
            }
        }
        Request request = Request.of(
                route.method(), path(plan.template(), parameters) + query(query), content.headers(), content.body());
        return route.mediaTypes().isEmpty() || Shapes.isFile(plan.outputBody())
                ? request
                : request.withHeader("accept", RestDialect.JSON);
    }

    private static Content body(@Nullable Object plain, Shape shape) {
        if (RestDialect.holdsFile(plain)) {
            Losses.refuse(plain, shape);
        }
        return RestDialect.content(plain);
    }

    /** Moves the path parameters out of an input, and returns what remains. */
    private static @Nullable Object takeParameters(
            @Nullable Object input, PathTemplate template, Map<@Nullable Object, @Nullable Object> parameters) {
        if (template.parameters().isEmpty()) {
            return input;
        }
        Map<?, ?> rest = new LinkedHashMap<>(fields(input));
        template.parameters().forEach(parameter -> parameters.put(parameter.name(), rest.remove(parameter.name())));
        return rest.isEmpty() ? Absent.VALUE : rest;
    }

    private static Map<?, ?> fields(@Nullable Object plain) {
        if (plain == null || plain instanceof Absent) {
            return new HashMap<>();
        }
        if (plain instanceof Map<?, ?> map) {
            return map;
        }
        throw RestDialect.invalid("Expected an object, since its fields go into the URL");
    }

    private static String path(PathTemplate template, Map<?, ?> parameters) {
        StringJoiner path = new StringJoiner("/", "/", "");
        for (PathTemplate.Segment segment : template.segments()) {
            path.add(
                    switch (segment) {
                        case PathTemplate.Literal literal -> Percent.encodeSegment(literal.text());
                        case PathTemplate.Parameter parameter -> argument(parameter, parameters.get(parameter.name()));
                    });
        }
        return path.toString();
    }

    /** Slashes stay as they are where that changes nothing, since some servers refuse an encoded one. */
    private static String argument(PathTemplate.Parameter parameter, @Nullable Object value) {
        if (value == null || !RestDialect.isText(value)) {
            throw RestDialect.invalid(
                    "Must be a string, a number or a boolean, since it is part of the path", parameter.name());
        }
        String text = RestDialect.text(value);
        if (changesPath(text)) {
            throw RestDialect.invalid(
                    "Must not be empty, \".\" or \"..\", since that would change the path", parameter.name());
        }
        boolean keepSlashes =
                parameter.greedy() && Arrays.stream(text.split("/", -1)).noneMatch(RestClient::changesPath);
        return keepSlashes ? Percent.encode(text).replace("%2F", "/") : Percent.encode(text);
    }

    private static boolean changesPath(String segment) {
        return segment.isEmpty() || segment.equals(".") || segment.equals("..");
    }

    private static String query(@Nullable Object plain) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (Map.Entry<String, Object> leaf : Brackets.write(fields(plain))) {
            if (leaf.getValue() instanceof Blob) {
                throw RestDialect.invalid("Is a file, which a query cannot carry", leaf.getKey());
            }
            query.add(Percent.encode(leaf.getKey()) + '=' + Percent.encode(RestDialect.text(leaf.getValue())));
        }
        return query.toString();
    }

    /** A redirect that the contract does not provide for comes from a proxy, and the procedure has not run. */
    @Override
    public boolean succeeded(Signature procedure, int status) {
        Route route = procedure.route();
        return status / 100 == 2 || status == route.status() || (status / 100 == 3 && route.hasDetailedOutput());
    }

    @Override
    public @Nullable Object readOutput(Signature procedure, Response response, Limits limits) throws IOException {
        Codec<@Nullable Object> codec = Codecs.of(procedure.output());
        Shape shape = procedure.output().shape();
        Shape bodyShape = plan(procedure).outputBody();
        boolean detailed = procedure.route().hasDetailedOutput();
        Payload payload = bodyShape instanceof Shape.Nothing
                ? new Payload.Json(new byte[0])
                : Payload.read(bodyShape, response.headers(), response.body(), limits, Spool::detached);
        if (!detailed && payload instanceof Payload.Json(byte[] json)) {
            return codec.readJson(json, limits);
        }
        Object body = switch (payload) {
            case Payload.Json(byte[] json) -> codec.readExact(json, limits);
            case Payload.Form form ->
                Revival.of(Brackets.read(form.fields(), Shapes.isObject(bodyShape), limits), bodyShape, limits);
            case Payload.Whole whole -> whole.value();
        };
        if (!detailed) {
            return codec.readValue(body, limits);
        }
        Map<String, @Nullable Object> parts = new LinkedHashMap<>();
        parts.put("status", response.status());
        parts.put("body", body);
        Object headers = RestDialect.untyped(response.headers());
        if (shape.unwrap() instanceof Shape.Union union) {
            return readVariant(codec, union, parts, headers, limits);
        }
        parts.put("headers", revived(headers, shape, limits));
        return codec.readValue(parts, limits);
    }

    /** The discriminator of a detailed output does not travel, so the first variant that fits is taken. */
    private static @Nullable Object readVariant(
            Codec<@Nullable Object> codec,
            Shape.Union union,
            Map<String, @Nullable Object> parts,
            Object headers,
            Limits limits) {
        List<Issue> issues = new ArrayList<>();
        for (Map.Entry<String, Shape> variant : union.variants().entrySet()) {
            parts.put(union.discriminator(), variant.getKey());
            parts.put("headers", revived(headers, variant.getValue(), limits));
            try {
                return codec.readValue(parts, limits);
            } catch (ValidationException e) {
                issues.addAll(e.issues());
            }
        }
        throw new ValidationException(issues);
    }

    private static @Nullable Object revived(Object headers, Shape output, Limits limits) {
        return Revival.of(headers, Shapes.part(output, "headers").orElse(new Shape.Any()), limits);
    }

    @Override
    public @Nullable ErrorObject readError(@Nullable Object body, int status) {
        return RestErrors.read(body, status);
    }
}
