package dev.weft.typescript;

import dev.weft.schema.JsonPointer;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeName;
import dev.weft.types.ShapeNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates the JSON Schema of a value that another library checks. Keywords without a case here are left to the server. */
final class ForeignTranslator {

    /** A part of a document that gets a name. */
    private record Part(Map<String, Object> document, JsonPointer pointer) {}

    private final Declarations declarations;
    private final Map<String, Object> document;

    ForeignTranslator(Declarations declarations, Map<String, Object> document) {
        this.declarations = declarations;
        this.document = document;
    }

    Code code() {
        return document.get("title") instanceof String ? reference(new JsonPointer(List.of())) : translate(document);
    }

    private Code translate(@Nullable Object node) {
        if (!(node instanceof Map<?, ?> schema)) {
            return Objects.equals(node, false) ? Code.NEVER : Code.UNKNOWN;
        }
        var parts = new ArrayList<Code>();
        if (schema.get("$ref") instanceof String reference) {
            JsonPointer.parse(reference).map(this::reference).ifPresent(parts::add);
        }
        constants(schema).ifPresentOrElse(parts::add, () -> parts.add(typed(schema)));
        for (String keyword : List.of("anyOf", "oneOf")) {
            if (schema.get(keyword) instanceof List<?> options) {
                parts.add(anyOf(options.stream().map(this::translate).toList()));
            }
        }
        if (schema.get("allOf") instanceof List<?> all) {
            all.forEach(part -> parts.add(translate(part)));
        }
        return parts.stream()
                .filter(part -> !part.equals(Code.UNKNOWN))
                .reduce((left, right) -> new Code(
                        "z.intersection(" + left.schema() + ", " + right.schema() + ")",
                        Syntax.operand(left.output()) + " & " + Syntax.operand(right.output())))
                .orElse(Code.UNKNOWN);
    }

    private static Code anyOf(List<Code> options) {
        return Code.union("z.union(", options);
    }

    private Code reference(JsonPointer pointer) {
        Object node = pointer.find(document).orElse(null);
        if (!(node instanceof Map<?, ?> target)) {
            return translate(node);
        }
        String last = pointer.steps().isEmpty() ? "Schema" : pointer.steps().getLast();
        String title = target.get("title") instanceof String text ? text : last;
        return declarations.refer(
                new Part(document, pointer),
                () -> declarations.unique(identifier(title)),
                comment(target),
                Declarations.Forms.ONE,
                () -> translate(target));
    }

    private static String identifier(String title) {
        var named = new Shape.Named(TypeName.of(title.isBlank() ? "Schema" : title.replace('.', ' ')), new Shape.Any());
        return Objects.requireNonNull(ShapeNames.of(List.of(named)).get(named));
    }

    private static Optional<Code> constants(Map<?, ?> schema) {
        var values = new ArrayList<@Nullable Object>();
        if (schema.containsKey("const")) {
            values.add(schema.get("const"));
        } else if (schema.get("enum") instanceof List<?> listed) {
            values.addAll(listed);
        }
        return values.isEmpty() || values.stream().anyMatch(value -> value instanceof Map || value instanceof List)
                ? Optional.empty()
                : Optional.of(Code.literals(values.stream().map(Values::json).toList(), ""));
    }

    private Code typed(Map<?, ?> schema) {
        return switch (schema.get("type")) {
            case List<?> types ->
                anyOf(types.stream()
                        .map(type -> typed(schema, String.valueOf(type)))
                        .toList());
            case String type -> typed(schema, type);
            case null, default -> schema.containsKey("properties") ? object(schema) : Code.UNKNOWN;
        };
    }

    private Code typed(Map<?, ?> schema, String type) {
        return switch (type) {
            case "null" -> new Code("z.null()", "null");
            case "boolean" -> new Code("z.boolean()", "boolean");
            case "integer" -> new Code(wholeNumber(schema) + bounds(schema), "number");
            case "number" -> new Code("z.number()" + bounds(schema), "number");
            case "string" -> string(schema);
            case "array" ->
                translate(schema.containsKey("prefixItems") ? null : schema.get("items"))
                        .array()
                        .then(call(schema, "minItems", "min") + call(schema, "maxItems", "max"));
            case "object" -> object(schema);
            default -> Code.UNKNOWN;
        };
    }

    private Code string(Map<?, ?> schema) {
        String pattern = schema.get("pattern") instanceof String source
                ? ".regex(" + declarations.use(Helper.PATTERN) + "(" + Syntax.string(source) + "))"
                : "";
        return new Code(
                "z.string()" + call(schema, "minLength", "min") + call(schema, "maxLength", "max") + pattern, "string");
    }

    private Code object(Map<?, ?> schema) {
        Object rest = schema.containsKey("patternProperties") ? null : schema.get("additionalProperties");
        List<?> required = schema.get("required") instanceof List<?> listed ? listed : List.of();
        var fields = new ArrayList<Code.Field>();
        if (schema.get("properties") instanceof Map<?, ?> properties) {
            properties.forEach((name, property) -> {
                boolean optional = !required.contains(name);
                Code code = translate(property);
                fields.add(new Code.Field(
                        String.valueOf(name),
                        comment(property),
                        optional ? code.optional() : code,
                        optional,
                        optional));
            });
        }
        if (Objects.equals(rest, false)) {
            return Code.object("z.strictObject", fields, List.of());
        }
        return fields.isEmpty()
                ? translate(rest).dictionary("z.string()")
                : Code.object("z.looseObject", fields, List.of("[key: string]: unknown"));
    }

    /** Zod's own integers end at 2^53, and those of JSON Schema do not. */
    private static String wholeNumber(Map<?, ?> schema) {
        long safeBounds = Stream.of(List.of("minimum", "exclusiveMinimum"), List.of("maximum", "exclusiveMaximum"))
                .filter(side -> side.stream()
                        .anyMatch(keyword ->
                                schema.get(keyword) instanceof Number limit && Math.abs(limit.doubleValue()) < 0x1p53))
                .count();
        return safeBounds == 2 ? "z.int()" : "z.number().refine(Number.isInteger, 'Expected a whole number')";
    }

    private static String bounds(Map<?, ?> schema) {
        return call(schema, "minimum", "min")
                + call(schema, "exclusiveMinimum", "gt")
                + call(schema, "maximum", "max")
                + call(schema, "exclusiveMaximum", "lt");
    }

    private static String call(Map<?, ?> schema, String keyword, String method) {
        return schema.get(keyword) instanceof Number limit ? "." + method + "(" + limit + ")" : "";
    }

    private static String comment(@Nullable Object node) {
        return node instanceof Map<?, ?> schema && schema.get("description") instanceof String text
                ? Syntax.comment(List.of(text), List.of())
                : "";
    }
}
