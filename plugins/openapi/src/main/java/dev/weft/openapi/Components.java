package dev.weft.openapi;

import dev.weft.schema.Direction;
import dev.weft.schema.JsonPointer;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeName;
import dev.weft.types.JsonSchemas;
import dev.weft.types.ShapeNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The named schemas of one document. It writes shapes as schemas that refer to them. */
final class Components {
    private static final String PREFIX = "#/components/schemas/";
    private static final List<String> DEFINITIONS = List.of("$defs", "definitions");
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._-]+");

    private final JsonSchemas writer;
    private final Map<String, Map<String, Object>> written;
    private final Map<Shape, Shape.Named> registered = new LinkedHashMap<>();
    private final Map<Shape.Named, Set<String>> namesOfShapes = new LinkedHashMap<>();
    private final Map<String, String> renamed = new HashMap<>();
    private final Map<List<String>, String> moved = new HashMap<>();
    private final Map<String, SpecNode> definitions = new TreeMap<>();
    private final Set<String> kept = new LinkedHashSet<>();

    /**
     * Defines all that the shapes name.
     *
     * @param chosen shapes under the names that the author wants for them
     */
    Components(Map<String, Shape> chosen, List<Shape> inputs, List<Shape> outputs, Problems problems) {
        Set<Shape.Named> inUse = ShapeNames.of(
                        Stream.concat(outputs.stream(), inputs.stream()).toList())
                .keySet();
        chosen.forEach((name, shape) -> registered.put(
                shape, shape instanceof Shape.Named named ? named : new Shape.Named(TypeName.of(name), shape)));
        Map<String, Shape.Named> wanted = new LinkedHashMap<>();
        chosen.forEach((name, shape) -> wanted.put(name, asUsed(Objects.requireNonNull(registered.get(shape)), inUse)));
        List<Shape> in = values(inputs);
        List<Shape> out = new ArrayList<>(values(outputs));
        Set<Shape.Named> read = ShapeNames.of(in).keySet();
        wanted.values().stream().filter(named -> !read.contains(named)).forEach(out::add);
        writer = JsonSchemas.of(PREFIX, in, out);
        define(out, Direction.OUTPUT);
        define(in, Direction.INPUT);
        wanted.forEach((name, shape) -> rename(shape, name));

        written = writer.definitions();
        Map<String, String> owners = new HashMap<>();
        written.forEach((original, definition) -> {
            String name = renamed.getOrDefault(original, original);
            String rival = owners.put(name, original);
            if (rival != null) {
                problems.add(
                        "the schema " + name,
                        "it is the name of both " + typeOf(rival) + " and " + typeOf(original)
                                + ".\nGive one of them another name with OpenApi.schema.");
            }
            definitions.put(name, SpecNode.of(definition));
        });
        List.copyOf(definitions.values()).forEach(this::finish);
    }

    static String requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "A name in an OpenAPI document may have only ASCII letters, digits and ._- but is \"" + name
                            + "\"");
        }
        return name;
    }

    /** Returns the name of the schema that a reference points to, or into. */
    static Optional<String> nameIn(String reference) {
        return stepsIn(reference).map(List::getFirst);
    }

    /** Returns the name of the schema that a reference points into, followed by the steps inside it. */
    private static Optional<List<String>> stepsIn(String reference) {
        return reference.startsWith(PREFIX)
                ? JsonPointer.parse(reference)
                        .map(pointer -> pointer.steps().stream().skip(2).toList())
                : Optional.empty();
    }

    /** Returns the schema of a shape that was given to the constructor, or of a part of one. */
    SpecNode schemaOf(Shape shape, Direction direction) {
        SpecNode schema = SpecNode.of(writer.schemaOf(named(shape), direction));
        finish(schema);
        return schema;
    }

    /** Returns what a schema's own {@code $ref} points to. */
    Optional<SpecNode> target(SpecNode schema) {
        return schema.text("$ref").flatMap(Components::nameIn).map(definitions::get);
    }

    /** Returns the definitions of a class: one for each of its forms and each use with other type arguments. */
    List<SpecNode> definitionsOf(Class<?> type) {
        return namesOfShapes.entrySet().stream()
                .filter(entry -> isOf(entry.getKey(), type))
                .flatMap(entry -> entry.getValue().stream())
                .map(name -> Objects.requireNonNull(definitions.get(renamed.getOrDefault(name, name))))
                .toList();
    }

    static boolean isOf(Shape.Named shape, Class<?> type) {
        return new TypeName(shape.name().packageName(), shape.name().name(), List.of()).equals(nameOf(type));
    }

    static TypeName nameOf(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return new TypeName(
                type.getPackageName(),
                (outer == null ? "" : nameOf(outer).name() + '.') + type.getSimpleName(),
                List.of());
    }

    /** Returns the definitions that a document needs, sorted. A record that was split into parameters is not among them. */
    Map<String, SpecNode> usedBy(SpecNode document) {
        Deque<String> open = new ArrayDeque<>(kept);
        Consumer<SpecNode> follow = schema -> SchemaWalk.references(schema)
                .forEach(reference -> nameIn(reference).ifPresent(open::add));
        SchemaWalk.inDocument(document, follow);
        Map<String, SpecNode> used = new TreeMap<>();
        while (!open.isEmpty()) {
            String name = open.remove();
            SpecNode definition = definitions.get(name);
            if (definition != null && used.put(name, definition) == null) {
                SchemaWalk.inSchema(definition, follow);
            }
        }
        return used;
    }

    /** Returns the shapes that can have a schema: for a stream, those of its events and its result. */
    private List<Shape> values(List<Shape> shapes) {
        return shapes.stream()
                .flatMap(shape ->
                        shape.unwrap() instanceof Shape.Stream stream ? stream.children().stream() : Stream.of(shape))
                .map(this::named)
                .toList();
    }

    /** A record may be in use only as the variant of a union, where it has one more field. */
    private static Shape.Named asUsed(Shape.Named shape, Set<Shape.Named> inUse) {
        return inUse.contains(shape) || shape.name().packageName().isEmpty()
                ? shape
                : inUse.stream()
                        .filter(other -> other.name().equals(shape.name()))
                        .findFirst()
                        .orElse(shape);
    }

    private Shape named(Shape shape) {
        Shape.Named named = registered.get(shape);
        return named == null ? shape : named;
    }

    private void define(List<Shape> shapes, Direction direction) {
        shapes.forEach(shape -> writer.schemaOf(shape, direction));
        for (Shape.Named named : ShapeNames.of(shapes).keySet()) {
            String reference = String.valueOf(writer.schemaOf(named, direction).get("$ref"));
            namesOfShapes
                    .computeIfAbsent(named, key -> new LinkedHashSet<>())
                    .add(reference.substring(PREFIX.length()));
        }
    }

    /** A shape with two names has its output form first. */
    private void rename(Shape.Named shape, String name) {
        String suffix = "";
        for (String original : Objects.requireNonNull(namesOfShapes.get(shape))) {
            renamed.put(original, name + suffix);
            suffix = "Input";
        }
        kept.add(name);
    }

    private String typeOf(String original) {
        return namesOfShapes.entrySet().stream()
                .filter(entry -> entry.getValue().contains(original))
                .map(entry -> entry.getKey().name().toString())
                .findFirst()
                .orElse("the JSON Schema " + original);
    }

    private void finish(SpecNode root) {
        DEFINITIONS.forEach(root::remove);
        SchemaWalk.inSchema(root, schema -> {
            SchemaWalk.redirect(schema, this::redirected);
            if ("*/*".equals(schema.raw("contentMediaType"))) {
                // Client generators know a file by this, also in 3.1.
                schema.set("format", "binary");
            }
        });
    }

    private String redirected(String reference) {
        List<String> steps = stepsIn(reference).orElse(null);
        if (steps == null) {
            return reference;
        }
        String owner = renamed.getOrDefault(steps.getFirst(), steps.getFirst());
        return PREFIX + (steps.size() == 1 ? owner : hoisted(owner, steps));
    }

    /**
     * Makes a component of a part of a foreign schema, and returns its name. Few tools follow a reference into a component,
     * and in 3.0 the way there may be another.
     */
    private String hoisted(String owner, List<String> steps) {
        String known = moved.get(steps);
        if (known != null) {
            return known;
        }
        String wanted = steps.stream()
                .skip(DEFINITIONS.contains(steps.get(1)) ? 2 : 1)
                .map(step -> '.' + step.replaceAll("[^A-Za-z0-9._-]", "_"))
                .collect(Collectors.joining("", owner, ""));
        String name = wanted;
        for (int number = 2; definitions.containsKey(name); number++) {
            name = wanted + number;
        }
        moved.put(steps, name);
        // A part that is not there gets no definition, which the check of the document reports.
        Object part = new JsonPointer(steps).find(written).orElse(null);
        if (part instanceof Map<?, ?> || part instanceof Boolean) {
            SpecNode definition =
                    part instanceof Map<?, ?> keywords ? SpecNode.of(keywords) : SpecNode.ofBoolean(part.equals(true));
            definitions.put(name, definition);
            finish(definition);
        }
        return name;
    }
}
