package dev.weft.internal.shape;

import dev.weft.schema.Absent;
import dev.weft.schema.Direction;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.schema.TypeName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes JSON Schema 2020-12 for the plain JSON form of shapes, and collects the definitions of the named ones. */
public final class JsonSchemaWriter {

    private record Form(Shape.Named shape, Direction direction) {}

    private final String refPrefix;
    private final Map<Shape.Named, String> identifiers;
    private final Set<Shape.Named> inOutputs;
    private final Set<String> taken;
    private final Map<Form, String> defined = new HashMap<>();
    private final Map<Shape.Named, Boolean> twoForms = new HashMap<>();
    private final Map<Shape.Foreign, String> documents = new HashMap<>();
    private final Map<String, Map<String, Object>> definitions = new TreeMap<>();

    public JsonSchemaWriter(String refPrefix, Collection<? extends Shape> inputs, Collection<? extends Shape> outputs) {
        this.refPrefix = refPrefix;
        this.identifiers = Identifiers.of(
                Stream.<Shape>concat(outputs.stream(), inputs.stream()).toList());
        this.inOutputs = Identifiers.namedIn(outputs);
        this.taken = new HashSet<>(identifiers.values());
    }

    /** Returns a document that stands by itself. */
    public static Map<String, Object> document(Shape shape, Direction direction) {
        List<Shape> roots = List.of(shape);
        boolean input = direction == Direction.INPUT;
        var writer = new JsonSchemaWriter("#/$defs/", input ? roots : List.of(), input ? List.of() : roots);
        Map<String, Object> document = object("$schema", "https://json-schema.org/draft/2020-12/schema");
        document.putAll(writer.write(shape instanceof Shape.Named named ? named.shape() : shape, direction));
        if (!writer.definitions.isEmpty()) {
            document.put("$defs", writer.definitions());
        }
        return document;
    }

    public Map<String, Map<String, Object>> definitions() {
        return new LinkedHashMap<>(definitions);
    }

    public Map<String, Object> write(Shape shape, Direction direction) {
        Map<String, Object> schema = switch (shape) {
            case Shape.Any any -> new LinkedHashMap<>();
            case Shape.Nothing nothing ->
                direction == Direction.INPUT ? new LinkedHashMap<>() : object("not", new LinkedHashMap<>());
            case Shape.File file -> with(object("type", "string"), "contentMediaType", "*/*");
            case Shape.Scalar scalar -> Keywords.of(scalar.type(), direction);
            case Shape.Choice choice ->
                Keywords.among(object("type", "string"), choice.constants().keySet());
            case Shape.ListOf list -> array(write(list.item(), direction));
            case Shape.SetOf set ->
                with(with(array(write(set.item(), direction)), "uniqueItems", true), Keywords.NATIVE, "set");
            case Shape.Dictionary map -> dictionary(map, direction);
            case Shape.MapOf map -> with(array(pair(map, direction)), Keywords.NATIVE, "map");
            case Shape.Struct struct -> struct(struct, direction);
            case Shape.Union union -> union(union, direction);
            case Shape.Foreign foreign -> foreign(foreign);
            case Shape.Outlined outlined -> foreign(outlined.foreign());
            case Shape.Named named -> object("$ref", refPrefix + define(named, direction));
            case Shape.OrNull nullable ->
                object("anyOf", list(write(nullable.shape(), direction), object("type", "null")));
            case Shape.Defaulted defaulted -> defaulted(defaulted, direction);
            case Shape.Described described -> described(described, direction);
            case Shape.Tagged tagged -> with(write(tagged.shape(), direction), Keywords.NATIVE, tagged.name());
            case Shape.Wrapper wrapper -> write(wrapper.shape(), direction);
            case Shape.Stream stream ->
                throw new ShapeException(
                        "a stream as a value", List.of("a stream has no JSON Schema. Use the shape of its events."));
        };
        shape.constraints().forEach(constraint -> Keywords.add(schema, shape, constraint));
        return schema;
    }

    private String define(Shape.Named named, Direction direction) {
        boolean inputForm =
                direction == Direction.INPUT && twoForms.computeIfAbsent(named, JsonSchemaWriter::hasTwoForms);
        var form = new Form(named, inputForm ? Direction.INPUT : Direction.OUTPUT);
        String name = defined.get(form);
        if (name == null) {
            name = identifiers.computeIfAbsent(
                    named, key -> Identifiers.unique(Identifiers.spell(key.name(), 0), taken));
            // The plain name goes to the output form if there will be one, and otherwise to whichever comes first.
            if (definitions.containsKey(name) || (inputForm && inOutputs.contains(named))) {
                name = Identifiers.unique(name + (inputForm ? "Input" : "Output"), taken);
            }
            defined.put(form, name);
            var definition = new LinkedHashMap<String, Object>();
            definitions.put(name, definition);
            definition.putAll(write(named.shape(), form.direction));
        }
        return name;
    }

    private static boolean hasTwoForms(Shape shape) {
        return shape.reachable().stream()
                .anyMatch(part -> part instanceof Shape.Defaulted
                        || (part instanceof Shape.Scalar scalar && scalar.type() == ScalarType.DECIMAL));
    }

    private Map<String, Object> struct(Shape.Struct struct, Direction direction) {
        var properties = new LinkedHashMap<String, Object>();
        var required = new ArrayList<String>();
        for (Shape.Field field : struct.fields()) {
            if (!(field.shape() instanceof Shape.Nothing)) {
                properties.put(field.name(), write(field.shape(), direction));
            }
            if (field.required(direction)) {
                required.add(field.name());
            }
        }
        Map<String, Object> schema = with(object("type", "object"), "properties", properties);
        return required.isEmpty() ? schema : with(schema, "required", required);
    }

    private Map<String, Object> union(Shape.Union union, Direction direction) {
        var variants = new ArrayList<Object>();
        var mapping = new LinkedHashMap<String, Object>();
        union.variants().forEach((name, variant) -> {
            Map<String, Object> schema = write(variant, direction);
            variants.add(schema);
            Optional.ofNullable(schema.get("$ref")).ifPresent(ref -> mapping.put(name, ref));
        });
        Map<String, Object> schema = object("oneOf", variants);
        return mapping.size() < variants.size()
                ? schema
                : with(
                        schema,
                        "discriminator",
                        with(object("propertyName", union.discriminator()), "mapping", mapping));
    }

    private Map<String, Object> dictionary(Shape.Dictionary map, Direction direction) {
        Map<String, Object> schema =
                with(object("type", "object"), "additionalProperties", write(map.value(), direction));
        return map.key().constraints().isEmpty() ? schema : with(schema, "propertyNames", write(map.key(), direction));
    }

    private Map<String, Object> pair(Shape.MapOf map, Direction direction) {
        Map<String, Object> pair = with(
                object("type", "array"),
                "prefixItems",
                list(write(map.key(), direction), write(map.value(), direction)));
        return with(with(pair, "minItems", 2), "maxItems", 2);
    }

    private Map<String, Object> defaulted(Shape.Defaulted defaulted, Direction direction) {
        Map<String, Object> schema = write(defaulted.shape(), direction);
        Object value = defaulted.value();
        return value == null || value instanceof Absent || direction == Direction.OUTPUT
                ? schema
                : with(schema, "default", copy(value, null));
    }

    private Map<String, Object> described(Shape.Described described, Direction direction) {
        Map<String, Object> schema = write(described.shape(), direction);
        described.description().ifPresent(text -> schema.put("description", text));
        return described.examples().isEmpty() ? schema : with(schema, "examples", copy(described.examples(), null));
    }

    /** A document that refers to its own parts becomes a definition, and its references follow it there. */
    private Map<String, Object> foreign(Shape.Foreign foreign) {
        var document = new LinkedHashMap<>(foreign.jsonSchema());
        document.remove("$schema");
        document.remove("$id");
        if (copy(document, "#moved").equals(document)) {
            return copyMap(document, null);
        }
        String name = documents.computeIfAbsent(foreign, key -> {
            String title = document.get("title") instanceof String text && !text.isEmpty() ? text : "Schema";
            String unique = Identifiers.unique(Identifiers.spell(TypeName.of(title), 1), taken);
            definitions.put(unique, copyMap(document, refPrefix + unique));
            return unique;
        });
        return object("$ref", refPrefix + name);
    }

    /** Copies maps and lists; with a {@code base}, puts that in place of the {@code #} that starts a local pointer. */
    private static Object copy(Object value, @Nullable String base) {
        if (value instanceof Map<?, ?> map) {
            return copyMap(map, base);
        }
        if (value instanceof Collection<?> items) {
            var copied = new ArrayList<@Nullable Object>();
            items.forEach(item -> copied.add(item == null ? null : copy(item, base)));
            return copied;
        }
        return value;
    }

    @SuppressWarnings("NullAway") // A default or an example can hold null, which schemas are not otherwise typed for.
    private static Map<String, Object> copyMap(Map<?, ?> map, @Nullable String base) {
        var copied = new LinkedHashMap<String, Object>();
        map.forEach((key, value) -> {
            if (base != null
                    && key.equals("$ref")
                    && value instanceof String ref
                    && (ref.equals("#") || ref.startsWith("#/"))) {
                copied.put("$ref", base + ref.substring(1));
            } else {
                copied.put(String.valueOf(key), value == null ? null : copy(value, base));
            }
        });
        return copied;
    }

    private static Map<String, Object> array(Map<String, Object> items) {
        return with(object("type", "array"), "items", items);
    }

    static List<Object> list(Object... items) {
        return new ArrayList<>(List.of(items));
    }

    static Map<String, Object> object(String key, Object value) {
        return with(new LinkedHashMap<>(), key, value);
    }

    static Map<String, Object> with(Map<String, Object> schema, String key, Object value) {
        schema.put(key, value);
        return schema;
    }
}
