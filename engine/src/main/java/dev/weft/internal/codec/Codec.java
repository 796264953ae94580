package dev.weft.internal.codec;

import dev.weft.http.Limits;
import dev.weft.schema.Blob;
import dev.weft.schema.Schema;
import dev.weft.schema.ShapeException;
import dev.weft.schema.ValidationException;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads, checks and writes the values of one shape. Reads throw {@link ValidationException} or
 * {@link MalformedException}; writes throw {@link ValidationException}, and {@code validate} turns off only constraints
 * and refinements. Thread-safe.
 */
public final class Codec<T extends @Nullable Object> {

    private final Node node;
    private final Compiler compiler;

    Codec(Node node, Compiler compiler) {
        this.node = node;
        this.compiler = compiler;
    }

    /** Returns the schema's codec; throws {@link ShapeException} for a stream, which has none. */
    public static <T extends @Nullable Object> Codec<T> of(Schema<T> schema) {
        return CompiledSchema.from(schema).codec();
    }

    /** Returns the codec of a stream's events. */
    public static Codec<@Nullable Object> events(Schema<?> stream) {
        return CompiledSchema.from(stream).events();
    }

    /** Returns the codec of a stream's final value. */
    public static Codec<@Nullable Object> result(Schema<?> stream) {
        return CompiledSchema.from(stream).result();
    }

    /** Returns the codec of untyped values that knows the same custom types. */
    public Codec<@Nullable Object> untyped() {
        return compiler.untyped();
    }

    /** Reads an envelope. Zero bytes are absent, and {@code maps} is ignored. */
    public T readEnvelope(byte[] json, Limits limits) {
        return typed(new EnvelopeReader(json, null, limits, compiler).read(node));
    }

    /** Reads the envelope of a multipart body, whose files {@code parts} finds by name. */
    public T readEnvelope(byte[] json, Function<String, @Nullable Blob> parts, Limits limits) {
        return typed(new EnvelopeReader(json, parts, limits, compiler).read(node));
    }

    /** Reads plain JSON, where native types are stand-ins without tags. Zero bytes are absent. */
    public T readJson(byte[] json, Limits limits) {
        return typed(JsonSource.read(json, node, limits));
    }

    /** Reads a JSON object with known fields, of which some are given as untyped values that win over its own. */
    public T readJson(byte[] json, Map<String, ? extends @Nullable Object> given, Limits limits) {
        return typed(JsonSource.read(json, node, limits, source -> source.given = Given.values(given, limits)));
    }

    /** Reads an object with known fields, of which one is given as JSON and the others as untyped values. */
    public T readJsonField(String field, byte[] json, Map<String, ? extends @Nullable Object> others, Limits limits) {
        Map<String, Given> given = Map.of(field, reader -> JsonSource.read(json, reader, limits));
        return typed(TreeSource.read(others, node, limits, source -> source.given = given));
    }

    /** Reads plain JSON as an untyped value whose numbers keep every digit, so that reading that loses nothing. */
    public @Nullable Object readExact(byte[] json, Limits limits) {
        return JsonSource.read(json, untyped().node, limits, source -> source.exact = true);
    }

    /**
     * Reads an untyped value of which some fields came as text. Their issues give no advice that holds only for JSON.
     *
     * @param converted whether the text that spells a number or boolean has been turned into one
     */
    public T readText(@Nullable Object untyped, Predicate<String> textual, boolean converted, Limits limits) {
        return typed(TreeSource.read(untyped, node, limits, source -> source.texts = new Texts(textual, converted)));
    }

    /** Reads an untyped value. It may hold native values, their stand-ins, and values that are typed already. */
    public T readValue(@Nullable Object untyped, Limits limits) {
        return typed(TreeSource.read(untyped, node, limits));
    }

    /** Writes an envelope, with {@code maps} if there are files. */
    public Encoded writeEnvelope(T value, boolean validate) {
        return JsonSink.envelope(node, value, validate);
    }

    /** Writes plain JSON. Absent is zero bytes, and a file is an issue. */
    public byte[] writeJson(T value, boolean validate) {
        return JsonSink.plain(node, value, validate);
    }

    /** Returns an untyped value of the declared fields, with native values kept. */
    public @Nullable Object writeValue(T value, boolean validate) {
        return TreeSink.write(node, value, validate, true);
    }

    /** Returns an untyped value of the declared fields, with stand-ins for all native values but files. */
    public @Nullable Object writePlain(T value, boolean validate) {
        return TreeSink.write(node, value, validate, false);
    }

    /** Checks a typed value without writing it, and returns it as a reader would have given it. */
    public T check(T value) {
        var sink = new Sink(true);
        Object checked = node.check(value, sink);
        sink.throwIssues();
        return typed(checked);
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // The shape decides what T is, and whether it can be null.
    private T typed(@Nullable Object value) {
        return (T) value;
    }
}
