package dev.weft.schema;

import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import org.jspecify.annotations.Nullable;

/** Names a type that a class literal cannot, with its annotations: {@code new TypeRef<List<@NotBlank String>>() {}}. */
public abstract class TypeRef<T extends @Nullable Object> {

    private final AnnotatedType type;

    /**
     * Reads the type argument of the subclass.
     *
     * @throws IllegalStateException if the subclass does not give one directly
     */
    protected TypeRef() {
        if (getClass().getSuperclass() != TypeRef.class
                || !(getClass().getAnnotatedSuperclass() instanceof AnnotatedParameterizedType parent)) {
            throw new IllegalStateException("A TypeRef needs its type argument: new TypeRef<List<String>>() {}");
        }
        type = parent.getAnnotatedActualTypeArguments()[0];
    }

    /** Returns the type with its annotations. */
    public final AnnotatedType type() {
        return type;
    }

    @Override
    public final String toString() {
        return type.toString();
    }
}
