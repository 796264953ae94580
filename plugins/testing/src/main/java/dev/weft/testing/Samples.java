package dev.weft.testing;

import dev.weft.schema.Absent;
import dev.weft.schema.Example;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.types.Schemas;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Makes values that satisfy a schema. The same seed and the same calls give the same values. Thread-safe.
 *
 * {@snippet :
 * Samples samples = Samples.seeded(42);
 * Planet planet = samples.next(Planet.class);
 * }
 *
 * <p>Bounds, sizes, patterns and formats are met by construction. Refinements, custom constraints and constructors are
 * met by trying, or by an {@link Example}. A part for which nothing is found is left out if it may be; otherwise an
 * {@link IllegalArgumentException} names its path and the issue.
 */
public final class Samples {
    private final long seed;
    private final Map<Class<?>, Function<RandomGenerator, ?>> makers;
    private final Checks checks;
    private final SplittableRandom sequence;

    private Samples(long seed, Map<Class<?>, Function<RandomGenerator, ?>> makers, Checks checks) {
        this.seed = seed;
        this.makers = makers;
        this.checks = checks;
        this.sequence = new SplittableRandom(seed);
    }

    /** Starts the sequence of samples that belongs to a seed. */
    public static Samples seeded(long seed) {
        return new Samples(seed, Map.of(), new Checks());
    }

    /**
     * Returns a new sequence from the same seed, in which {@code maker} gives the values of a class wherever it occurs.
     * They are checked like any other.
     */
    public <T> Samples with(Class<T> type, Function<RandomGenerator, ? extends T> maker) {
        var all = new HashMap<>(makers);
        all.put(MethodType.methodType(type).wrap().returnType(), maker);
        return new Samples(seed, Map.copyOf(all), checks);
    }

    /** Returns the next value of a class. */
    public <T> T next(Class<T> type) {
        return next(Schemas.of(type));
    }

    /**
     * Returns the next value of a schema, as a handler would get it.
     *
     * @throws IllegalArgumentException if no value is found, or the schema is that of a stream
     */
    public <T extends @Nullable Object> T next(Schema<T> schema) {
        return schema.parse(nextUntyped(schema.shape()));
    }

    /**
     * Returns the next value of a shape as a client would send it: maps, lists and native values such as
     * {@link java.time.Instant}, before defaults and transforms. An absent value is {@link Absent#VALUE}.
     *
     * @throws IllegalArgumentException if no value is found, or the shape is a stream
     */
    public @Nullable Object nextUntyped(Shape shape) {
        try {
            return new Sampler(split(), makers, checks).value(shape, "");
        } catch (NoSample e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Returns the next value of a shape, in its Java form. */
    @Nullable
    Object nextTyped(Shape shape) {
        return checks.schema(shape).parse(nextUntyped(shape));
    }

    /** Returns a sequence that depends on this one's seed and on the key, and not on what has been drawn so far. */
    Samples fork(String key) {
        return new Samples(seed * 31 + key.hashCode(), makers, checks);
    }

    private synchronized RandomGenerator split() {
        return sequence.split();
    }
}
