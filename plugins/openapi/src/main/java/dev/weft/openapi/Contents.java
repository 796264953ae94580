package dev.weft.openapi;

import dev.weft.schema.Direction;
import dev.weft.schema.Shape;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Chooses the media types of a body, and writes OpenAPI's {@code content} for them. */
final class Contents {
    static final String JSON = "application/json";
    private static final String MULTIPART = "multipart/form-data";
    private static final Pattern MEDIA_TYPE = Pattern.compile("[\\w.+*-]+/[\\w.+*-]+( *;[ -~]+)?");

    private final Components components;
    private final ObjectSchemas objects;

    Contents(Components components) {
        this.components = components;
        this.objects = new ObjectSchemas(components);
    }

    static String requireMediaType(String mediaType) {
        if (!MEDIA_TYPE.matcher(mediaType).matches()) {
            throw new IllegalArgumentException("A media type must be like text/csv, but is \"" + mediaType + "\"");
        }
        return mediaType;
    }

    static SpecNode single(String mediaType, SpecNode schema) {
        return SpecNode.of(mediaType, SpecNode.of("schema", schema));
    }

    ObjectSchemas objects() {
        return objects;
    }

    /** Returns the schema of a value, or for a stream that of each of its events. */
    SpecNode schemaOf(Shape shape, Direction direction) {
        if (!(shape.unwrap() instanceof Shape.Stream stream)) {
            return components.schemaOf(shape, direction);
        }
        return SpecNode.of(
                "oneOf",
                List.of(
                        event("message", stream.event(), direction),
                        event("done", stream.result(), direction),
                        event("error", ErrorSchemas.IN_STREAM, direction)));
    }

    SpecNode of(Shape shape, Direction direction) {
        return switch (shape.unwrap()) {
            case Shape.Nothing nothing -> new SpecNode();
            case Shape.Stream stream -> single("text/event-stream", schemaOf(stream, direction));
            default -> of(schemaOf(shape, direction), direction);
        };
    }

    SpecNode of(SpecNode schema, Direction direction) {
        if (isFile(schema)) {
            SpecNode content = new SpecNode();
            String type = objects.resolve(schema).text("contentMediaType").orElseThrow();
            if (direction == Direction.INPUT && type.equals("*/*")) {
                // Tools send the first type as it stands, so it must not be a wildcard.
                content.setAll(single("application/octet-stream", ObjectSchemas.withoutNull(schema)));
            }
            content.setAll(single(type, ObjectSchemas.withoutNull(schema)));
            return schema.has("anyOf") ? content.setAll(single(JSON, SpecNode.of("type", "null"))) : content;
        }
        if (!holdsFiles(schema, new HashSet<>())) {
            return single(JSON, schema);
        }
        return direction == Direction.INPUT ? upload(schema) : download(schema);
    }

    /** Returns the content of an output in the media types that its route offers. */
    SpecNode negotiated(SpecNode schema, List<String> mediaTypes) {
        SpecNode content = new SpecNode();
        for (String type : mediaTypes) {
            if (type.equals(JSON) && !isFile(schema)) {
                content.setAll(of(schema, Direction.OUTPUT));
            } else if (type.endsWith("json")) {
                content.setAll(single(type, new SpecNode()));
            } else {
                SpecNode text = SpecNode.of("type", "string");
                content.setAll(single(
                        type,
                        type.startsWith("text/")
                                ? text
                                : text.set("format", "binary").set("contentMediaType", type)));
            }
        }
        return content;
    }

    /** JSON cannot carry a file, so it is offered only if all fields with files are optional, and without them. */
    private SpecNode upload(SpecNode schema) {
        SpecNode content = form(schema);
        Set<String> withFiles = new HashSet<>();
        boolean needsFile = false;
        for (ObjectSchemas.Field field : objects.fields(schema).values()) {
            if (objects.isObject(field.schema())) {
                // Without this, a client sends a nested object as a part of JSON.
                content.at(MULTIPART, "encoding", field.name())
                        .set("style", "deepObject")
                        .set("explode", true);
            }
            if (holdsFiles(field.schema(), new HashSet<>())) {
                withFiles.add(field.name());
                needsFile |= field.required();
            }
        }
        return needsFile || withFiles.isEmpty()
                ? content
                : content.setAll(single(JSON, objects.without(schema, withFiles)));
    }

    /** An output that happens to hold no file, as with an empty list of them, is sent as JSON. */
    private SpecNode download(SpecNode schema) {
        boolean always = !schema.has("anyOf")
                && objects.fields(schema).values().stream()
                        .anyMatch(field -> field.required() && !field.schema().has("anyOf") && isFile(field.schema()));
        return always ? form(schema) : form(schema).setAll(single(JSON, schema));
    }

    /** The parts of a form have names, so those of a list are its indexes. */
    private SpecNode form(SpecNode schema) {
        SpecNode parts = objects.resolve(schema)
                .find("items")
                .map(item -> SpecNode.of("type", "object")
                        .set("description", "The parts are named 0, 1 and so on.")
                        .set("additionalProperties", item))
                .orElse(schema);
        return single(MULTIPART, parts);
    }

    private boolean isFile(SpecNode schema) {
        return isBinary(objects.resolve(schema));
    }

    private static boolean isBinary(SpecNode schema) {
        return schema.text("contentMediaType").isPresent() && "binary".equals(schema.raw("format"));
    }

    private boolean holdsFiles(SpecNode schema, Set<String> seen) {
        List<SpecNode> parts = new ArrayList<>();
        SchemaWalk.inSchema(schema, parts::add);
        return parts.stream()
                .anyMatch(part -> isBinary(part)
                        || (part.text("$ref").filter(seen::add).isPresent()
                                && components
                                        .target(part)
                                        .filter(target -> holdsFiles(target, seen))
                                        .isPresent()));
    }

    private SpecNode event(String name, Shape data, Direction direction) {
        SpecNode event = SpecNode.of("type", "object");
        event.at("properties")
                .set("event", SpecNode.of("type", "string").set("const", name))
                .set(
                        "data",
                        data.unwrap() instanceof Shape.Nothing ? new SpecNode() : components.schemaOf(data, direction))
                .set("id", SpecNode.of("type", "string"))
                .set("retry", SpecNode.of("type", "integer"));
        return event.set("required", data.allowsAbsent(direction) ? List.of("event") : List.of("event", "data"));
    }
}
