package dev.weft.internal.codec;

import dev.weft.http.Limits;
import dev.weft.internal.shape.JsonSchemaWriter;
import dev.weft.schema.Direction;
import dev.weft.schema.Issue;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import java.lang.invoke.MethodType;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A shape with its codecs, which are compiled when first asked for. */
public final class CompiledSchema<T extends @Nullable Object> implements Schema<T> {

    private final Shape shape;
    final Compiler compiler;

    // Threads that race compile equal codecs, and either will do.
    private volatile @Nullable Codec<T> codec;
    private volatile @Nullable Codec<@Nullable Object> events;
    private volatile @Nullable Codec<@Nullable Object> result;

    CompiledSchema(Shape shape, Compiler compiler) {
        this.shape = shape;
        this.compiler = compiler;
    }

    static <T extends @Nullable Object> CompiledSchema<T> from(Schema<T> schema) {
        return schema instanceof CompiledSchema<T> compiled ? compiled : Compiler.STANDARD.<T>schema(schema.shape());
    }

    Codec<T> codec() {
        Codec<T> made = codec;
        if (made == null) {
            made = new Codec<T>(compiler.node(shape), compiler);
            codec = made;
        }
        return made;
    }

    Codec<@Nullable Object> events() {
        Codec<@Nullable Object> made = events;
        if (made == null) {
            made = new Codec<@Nullable Object>(compiler.node(stream().event()), compiler);
            events = made;
        }
        return made;
    }

    Codec<@Nullable Object> result() {
        Codec<@Nullable Object> made = result;
        if (made == null) {
            made = new Codec<@Nullable Object>(compiler.node(stream().result()), compiler);
            result = made;
        }
        return made;
    }

    private Shape.Stream stream() {
        if (shape instanceof Shape.Stream stream) {
            return stream;
        }
        throw new IllegalArgumentException("The schema is not that of a stream");
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public T parse(@Nullable Object value) {
        try {
            return codec().readValue(value, Limits.defaults());
        } catch (MalformedException e) {
            throw e.asValidation();
        }
    }

    @Override
    public T parseJson(String json) {
        try {
            return codec().readJson(json.getBytes(StandardCharsets.UTF_8), Limits.defaults());
        } catch (MalformedException e) {
            throw e.asValidation();
        }
    }

    @Override
    public String toJson(T value) {
        return new String(codec().writeJson(value, true), StandardCharsets.UTF_8);
    }

    @Override
    public Schema<T> refine(Function<? super T, List<Issue>> check) {
        return wrap(new Shape.Refined(shape, erase(check)));
    }

    @Override
    public <R extends @Nullable Object> Schema<R> transform(Function<? super T, ? extends R> read) {
        return wrap(new Shape.Mapped(shape, Object.class, erase(read), Optional.empty()));
    }

    @Override
    public <R> Schema<R> transform(
            Class<R> type, Function<? super T, ? extends R> read, Function<? super R, ? extends T> write) {
        Function<@Nullable Object, @Nullable Object> back = erase(write);
        return wrap(new Shape.Mapped(
                shape, MethodType.methodType(type).wrap().returnType(), erase(read), Optional.of(back)));
    }

    @Override
    public Map<String, Object> jsonSchema(Direction direction) {
        return JsonSchemaWriter.document(shape, direction);
    }

    private <R extends @Nullable Object> Schema<R> wrap(Shape wrapper) {
        codec(); // Refuses a stream.
        return new CompiledSchema<R>(wrapper, compiler);
    }

    /** The shape guarantees that the function is given only what it takes. */
    @SuppressWarnings("unchecked")
    private static <R extends @Nullable Object> Function<@Nullable Object, R> erase(Object function) {
        return (Function<@Nullable Object, R>) Objects.requireNonNull(function, "function");
    }

    @Override
    public String toString() {
        return "Schema["
                + shape.find(Shape.Named.class)
                        .map(named -> named.name().toString())
                        .orElse(shape.unwrap().getClass().getSimpleName())
                + "]";
    }
}
