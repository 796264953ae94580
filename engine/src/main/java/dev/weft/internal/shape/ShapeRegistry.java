package dev.weft.internal.shape;

import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.types.spi.JavaType;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Derives shapes from types, and keeps the named ones so that each is derived once. Thread-safe. */
public final class ShapeRegistry {

    /** A class with its arguments; as the variant of a union, also with its discriminator's key and value. */
    record Definition(Class<?> raw, List<JavaType> arguments, List<String> discriminator) {}

    final Map<Class<?>, Shape> customs;
    final Literals literals;
    private final Map<Definition, Shape> definitions = new ConcurrentHashMap<>();

    public ShapeRegistry(Map<Class<?>, Shape> customs, Literals literals) {
        this.customs = customs;
        this.literals = literals;
    }

    /** Returns the shape of a whole input or output, or throws {@link ShapeException}. */
    public Shape derive(JavaType type, String where) {
        // No lock is held while deriving, since that runs users' static initializers. The loser of a race starts again.
        while (true) {
            var derivation = new Derivation(this);
            Shape shape = derivation.root(type, where);
            if (!derivation.problems().isEmpty()) {
                throw new ShapeException(type.toString(), derivation.problems());
            }
            if (commit(derivation.definitions())) {
                return shape;
            }
        }
    }

    /** Returns the class by which an instance is written when nothing else is known about it. */
    public static Class<?> declaredClassOf(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.getDeclaringClass();
        }
        Class<?> type = value.getClass();
        while (type != null && !BuiltIns.isScalar(type)) {
            type = type.getSuperclass();
        }
        return type == null ? value.getClass() : type;
    }

    @Nullable
    Shape known(Definition definition) {
        return definitions.get(definition);
    }

    private synchronized boolean commit(Map<Definition, Shape> derived) {
        if (derived.keySet().stream().anyMatch(definitions::containsKey)) {
            return false;
        }
        definitions.putAll(derived);
        return true;
    }
}
