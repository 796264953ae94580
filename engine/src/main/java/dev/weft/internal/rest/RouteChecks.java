package dev.weft.internal.rest;

import dev.weft.PathTemplate;
import dev.weft.Route;
import dev.weft.Signature;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.router.Problems;
import dev.weft.schema.Direction;
import dev.weft.schema.Shape;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what would keep one procedure from working over REST. */
final class RouteChecks {
    private static final List<String> INPUT_PARTS = List.of("params", "query", "headers", "body");
    private static final List<String> OUTPUT_PARTS = List.of("status", "headers", "body");
    private static final Set<Integer> WITHOUT_BODY = Set.of(204, 205, 304);
    private static final Set<String> NOT_TEXT = Set.of("number", "integer", "boolean", "array");

    private final Signature procedure;
    private final Route route;
    private final Problems problems;

    /** The fields that arrive as text but are declared as something else. */
    private final Set<String> typed = new LinkedHashSet<>();

    private RouteChecks(Signature procedure, Problems problems) {
        this.procedure = procedure;
        this.route = procedure.route();
        this.problems = problems;
    }

    static void check(
            Signature procedure, PathTemplate template, RestSettings settings, boolean coerces, Problems problems) {
        RouteChecks checks = new RouteChecks(procedure, problems);
        checks.input(template);
        checks.output();
        checks.mediaTypes(settings);
        checks.page(settings);
        if (!coerces && !checks.typed.isEmpty()) {
            checks.report("the path, query or headers give text, and nothing converts it for " + checks.typed
                    + ".\nDepend on weft-coercion, and add .plugin(Coercion.create()) to the mount.");
        }
    }

    private void input(PathTemplate template) {
        Shape input = procedure.input().shape();
        boolean get = route.method().equals("GET");
        if (input instanceof Shape.Stream) {
            if (get || route.hasDetailedInput() || !template.parameters().isEmpty()) {
                report(
                        "the input is a stream, which is all that its request can carry."
                                + "\nUse a POST without path parameters or a detailed input, and send other values as headers.");
            }
        } else if (route.hasDetailedInput()) {
            parts(input, "input", INPUT_PARTS);
            parameters(template, Shapes.part(input, "params").orElse(new Shape.Nothing()), "\"params\"");
            Shapes.part(input, "params").ifPresent(params -> onlyParameters(template, params));
            Shapes.part(input, "query").ifPresent(query -> texts(query, "query"));
            Shapes.part(input, "headers").ifPresent(this::headers);
            if (get
                    && Shapes.part(input, "body")
                            .filter(body -> !body.allowsAbsent(Direction.INPUT))
                            .isPresent()) {
                report(
                        "the input needs a body, which a GET does not have.\nUse another method, or move it to the query.");
            }
        } else {
            parameters(template, input, "the input");
            if (get && !(input instanceof Shape.Nothing)) {
                texts(input, "query");
            }
        }
    }

    private void parameters(PathTemplate template, Shape holder, String role) {
        for (PathTemplate.Parameter parameter : template.parameters()) {
            String needs = "the path " + template + " needs a field \"" + parameter.name() + "\", but ";
            String subject = holder.find(Shape.Named.class)
                    .map(named -> named.name().simpleName())
                    .orElse(role);
            if (!Shapes.isObject(holder) && !Shapes.isUntyped(holder)) {
                report(needs + role + " is not an object.\nMake it a record with that field.");
            }
            if (holder.unwrap() instanceof Shape.Foreign foreign
                    && foreign.jsonSchema().get("properties") instanceof Map<?, ?> properties
                    && declaresOtherThanText(properties.get(parameter.name()))) {
                typed.add(parameter.name());
            }
            for (Shape.Struct struct : Shapes.structs(holder)) {
                Shape field =
                        struct.field(parameter.name()).map(Shape.Field::shape).orElse(null);
                if (field == null) {
                    report(needs + subject + " has " + names(struct) + ".\nRename the field or the path parameter.");
                } else if (!(field.unwrap() instanceof Shape.Scalar
                        || field.unwrap() instanceof Shape.Choice
                        || Shapes.isUntyped(field))) {
                    report(needs + "that of " + subject
                            + " is not a single value.\nMake it a string, a number or an enum.");
                } else if (needsConversion(field)) {
                    typed.add(parameter.name());
                }
            }
        }
    }

    private void onlyParameters(PathTemplate template, Shape params) {
        List<String> given =
                template.parameters().stream().map(PathTemplate.Parameter::name).toList();
        for (Shape.Field field : fields(params)) {
            if (field.required(Direction.INPUT) && !given.contains(field.name())) {
                report("\"params\" has the field \"" + field.name() + "\", which the path " + template
                        + " does not give.\nAdd it to the path, or move it to the query.");
            }
        }
    }

    private void headers(Shape headers) {
        texts(headers, "headers");
        for (Shape.Field field : fields(headers)) {
            String lower = field.name().toLowerCase(Locale.ROOT);
            if (!lower.equals(field.name())) {
                report("the header field \"" + field.name() + "\" can never be found, since names arrive in lower case."
                        + "\nGive it the header's name, as in @JsonbProperty(\"" + lower + "\").");
            }
        }
    }

    private void texts(Shape shape, String source) {
        if (!Shapes.isObject(shape) && !Shapes.isUntyped(shape)) {
            report("what is read from the " + source + " must be an object.\nWrap it in a record.");
        } else if (shape.containsFiles()) {
            report("a file cannot be sent in the " + source + ".\nSend it in the body of a POST or PUT.");
        } else if (Shapes.structs(shape).isEmpty() && needsConversion(shape)) {
            typed.add("the " + source);
        } else {
            fields(shape).stream()
                    .filter(field -> needsConversion(field.shape()))
                    .forEach(field -> typed.add(field.name()));
        }
    }

    private void output() {
        Shape output = procedure.output().shape();
        if (route.hasDetailedOutput()) {
            parts(output, "output", OUTPUT_PARTS);
        } else if (WITHOUT_BODY.contains(route.status()) && !(output instanceof Shape.Nothing)) {
            report("the status " + route.status()
                    + " has no body, so the output would be lost.\nUse 200, or return nothing.");
        }
    }

    private void parts(Shape whole, String role, List<String> allowed) {
        if (Shapes.structs(whole).isEmpty() && !Shapes.isUntyped(whole)) {
            report("a detailed " + role + " must be a record.\nGive it some of the fields " + allowed + ".");
        }
        String discriminator =
                role.equals("output") && whole.unwrap() instanceof Shape.Union union ? union.discriminator() : "";
        for (Shape.Field field : fields(whole)) {
            if (!allowed.contains(field.name()) && !field.name().equals(discriminator)) {
                report("the detailed " + role + " has the field \"" + field.name() + "\", which is no part of HTTP."
                        + "\nUse only " + allowed + ".");
            }
        }
    }

    private void mediaTypes(RestSettings settings) {
        Shape output = procedure.output().shape();
        if (route.mediaTypes().isEmpty() || Shapes.isFile(Shapes.body(output, route.hasDetailedOutput()))) {
            return;
        }
        if (output instanceof Shape.Stream || output instanceof Shape.Nothing) {
            report("media types need an output that is one value.\nRemove them.");
            return;
        }
        Set<String> rendered = settings.renderersOf(procedure).keySet();
        for (String type : route.mediaTypes()) {
            if (!type.equals(RestDialect.JSON) && !rendered.contains(type)) {
                report("nothing renders the output as " + type + ".\nAdd .render(\"" + type
                        + "\", TheOutput.class, output -> ...) to the mount.");
            }
        }
    }

    private void page(RestSettings settings) {
        RestSettings.Page<?> page = settings.pages().get(procedure.name());
        if (page == null) {
            return;
        }
        if (!route.method().equals("POST")
                || Codecs.isStream(procedure.input())
                || Codecs.isStream(procedure.output())) {
            report(
                    "an HTML form can post only to a POST route without streams.\nChange the route, or remove its form.");
        } else if (!Shapes.isA(procedure.output().shape(), page.type())) {
            report("its form expects a " + page.type().getSimpleName()
                    + ", which the output is not.\nGive the class of the output, or Absent.class if there is none.");
        }
    }

    private static boolean needsConversion(Shape shape) {
        return shape.reachable().stream().anyMatch(part -> switch (part) {
            case Shape.Scalar scalar ->
                switch (scalar.type().wire()) {
                    case BOOLEAN, INTEGER, NUMBER -> true;
                    default -> false;
                };
            case Shape.Foreign foreign -> declaresOtherThanText(foreign.jsonSchema());
            default -> part instanceof Shape.ListOf || part instanceof Shape.SetOf || part instanceof Shape.MapOf;
        });
    }

    private static boolean declaresOtherThanText(@Nullable Object jsonSchema) {
        if (jsonSchema instanceof Map<?, ?> keywords) {
            Object type = keywords.get("type");
            List<?> types = type instanceof List<?> several ? several : List.of(String.valueOf(type));
            return (!types.contains("string")
                            && types.stream().map(String::valueOf).anyMatch(NOT_TEXT::contains))
                    || keywords.values().stream().anyMatch(RouteChecks::declaresOtherThanText);
        }
        return jsonSchema instanceof List<?> items && items.stream().anyMatch(RouteChecks::declaresOtherThanText);
    }

    private static List<Shape.Field> fields(Shape shape) {
        return Shapes.structs(shape).stream()
                .flatMap(struct -> struct.fields().stream())
                .toList();
    }

    private static List<String> names(Shape.Struct struct) {
        return struct.fields().stream().map(Shape.Field::name).toList();
    }

    private void report(String problem) {
        problems.add(procedure.path(), problem);
    }
}
