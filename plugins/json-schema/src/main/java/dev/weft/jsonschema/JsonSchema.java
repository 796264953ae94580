package dev.weft.jsonschema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.types.Schemas;
import dev.weft.types.spi.SchemaConverter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Schema document, of the draft 2020-12 or 7, from which schemas are made. Immutable.
 *
 * {@snippet :
 * Schema<Search> search = JsonSchema.resource(Search.class, "search.schema.json").bind(Search.class);
 * }
 *
 * <p>The document judges the plain JSON form of a value, in which a {@code Date} or a {@code bigint} is a string. Formats
 * are asserted, nothing is fetched, and {@code default} is only a note. Each method that makes a schema throws
 * {@link ShapeException} for a document that is malformed, refers to something outside itself or has an unknown format.
 */
public final class JsonSchema {
    private static final String UNNAMED = "the JSON Schema";

    private final String name;
    private final @Nullable Object document;
    private final Map<String, Predicate<String>> formats;

    private JsonSchema(String name, @Nullable Object document, Map<String, Predicate<String>> formats) {
        this.name = name;
        this.document = document;
        this.formats = formats;
    }

    /**
     * Reads a document from its text.
     *
     * @throws ShapeException if the text is not JSON
     */
    public static JsonSchema of(String json) {
        return parse(UNNAMED, json);
    }

    /** Copies a document from maps and lists. */
    public static JsonSchema of(Map<String, ?> document) {
        return new JsonSchema(UNNAMED, Json.value(Json.tree(document)), Map.of());
    }

    /**
     * Reads a document in UTF-8 from a resource, which is found as by {@link Class#getResourceAsStream}. In a named
     * module, its package must be open to {@code dev.weft.jsonschema}.
     *
     * @throws ShapeException if there is no such resource, or it is not JSON
     */
    public static JsonSchema resource(Class<?> beside, String name) {
        try (InputStream in = beside.getResourceAsStream(name)) {
            if (in == null) {
                throw new ShapeException(
                        name,
                        List.of("there is no such resource beside " + beside.getName()
                                + ". Put it in that package, and in a named module open the package."));
            }
            return parse(
                    name,
                    UTF_8.newDecoder()
                            .decode(ByteBuffer.wrap(in.readAllBytes()))
                            .toString());
        } catch (CharacterCodingException e) {
            throw new ShapeException(name, List.of("it is not UTF-8. Save it in that encoding."));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonSchema parse(String name, String json) {
        try {
            return new JsonSchema(name, Json.parse(json), Map.of());
        } catch (IllegalArgumentException e) {
            throw new ShapeException(name, List.of("it is not JSON: " + e.getMessage()));
        }
    }

    /** Returns the converter with which {@link dev.weft.types.Validators} takes a {@code JsonSchema} as a validator. */
    public static SchemaConverter converter() {
        return new Converter();
    }

    /** Returns this document with a format of your own, or with your own test for a standard one. It applies to strings. */
    public JsonSchema format(String format, Predicate<String> test) {
        var all = new HashMap<>(formats);
        all.put(format, test);
        return new JsonSchema(name, document, Map.copyOf(all));
    }

    /** Returns the schema whose values are plain JSON in maps and lists. Keys that the document allows are all kept. */
    public Schema<@Nullable Object> untyped() {
        return Schemas.of(shape());
    }

    /**
     * Returns the schema whose values are of a class. A value must fit both the document and the class, and documents
     * such as OpenAPI show the former.
     */
    public <T> Schema<T> bind(Class<T> type) {
        return bind(type, Schemas.of(type));
    }

    /** Like {@link #bind(Class)}, for a generic or custom type. */
    public <T> Schema<T> bind(Schema<T> schema) {
        @SuppressWarnings("unchecked") // The given schema refuses what is no T.
        Class<T> any = (Class<T>) Object.class;
        return bind(any, schema);
    }

    private <T> Schema<T> bind(Class<T> type, Schema<T> schema) {
        return untyped().transform(type, schema::parse, value -> Json.written(schema, value));
    }

    private Shape shape() {
        Document checked = Document.of(name, document);
        return Outline.of(checked, Checker.of(checked, formats));
    }

    private static final class Converter implements SchemaConverter {
        @Override
        public <T> Optional<Schema<T>> convert(Object validator, Schema<T> derived) {
            return validator instanceof JsonSchema document ? Optional.of(document.bind(derived)) : Optional.empty();
        }
    }
}
