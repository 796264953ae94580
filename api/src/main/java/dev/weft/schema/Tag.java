package dev.weft.schema;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which values have passed a check or come out of a transform, for values that must not be wrapped in a
 * {@link Brand}. A tag belongs to an instance, so a copy does not have it, and a change to a mutable object does not
 * remove it. It keeps no object alive, never travels, and can be shared between threads.
 *
 * {@snippet :
 * static final Tag<String> ESCAPED = Tag.transforming("escaped", Html::escape);
 *
 * void render(String html) { page.append(ESCAPED.require(html)); }
 * }
 */
public final class Tag<T extends @Nullable Object> {
    private static final Set<Class<?>> BOXES = Set.of(
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class);

    private final String name;
    private final UnaryOperator<T> pass;
    private final boolean transforms;
    private final Set<Mark> marks = ConcurrentHashMap.newKeySet();
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

    private Tag(String name, UnaryOperator<T> pass, boolean transforms) {
        this.name = Objects.requireNonNull(name, "name");
        this.pass = pass;
        this.transforms = transforms;
    }

    /** Returns a tag for the values that pass {@code test}. Any other is refused with {@code message}. */
    public static <T> Tag<T> checking(String name, String message, Predicate<? super T> test) {
        Objects.requireNonNull(test, "test");
        List<Issue> issues = List.of(Issue.of(Objects.requireNonNull(message, "message")));
        return new Tag<T>(
                name,
                value -> {
                    if (!test.test(value)) {
                        throw new ValidationException(issues);
                    }
                    return value;
                },
                false);
    }

    /**
     * Returns a tag for the results of {@code transform}, which may refuse a value with an
     * {@link IllegalArgumentException} or a {@link ValidationException}.
     */
    public static <T> Tag<T> transforming(String name, UnaryOperator<T> transform) {
        return new Tag<T>(name, Objects.requireNonNull(transform, "transform"), true);
    }

    /** Returns the name, which messages use. Two tags of one name have nothing to do with each other. */
    public String name() {
        return name;
    }

    /**
     * Checks or transforms a value, even one that has the tag already, and returns the tagged result. {@code null} is
     * returned as it is.
     *
     * @throws ValidationException if the value is refused
     * @throws UnsupportedOperationException if the result is a boxed primitive, which has no identity to remember
     */
    public T apply(T value) {
        if (value == null) {
            return value;
        }
        T result;
        try {
            result = pass.apply(value);
        } catch (IllegalArgumentException e) {
            throw new ValidationException(
                    List.of(Issue.of(Objects.requireNonNullElse(e.getMessage(), "Invalid value"))));
        }
        if (result != null) {
            mark(result);
        }
        return result;
    }

    private void mark(Object value) {
        if (BOXES.contains(value.getClass())) {
            throw new UnsupportedOperationException("The tag \"" + name + "\" cannot remember a boxed "
                    + value.getClass().getSimpleName() + ", which has no identity. Use a @Brand record.");
        }
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            marks.remove(gone);
        }
        marks.add(new Mark(value, collected));
    }

    /** Tells whether this very instance was returned by {@link #apply}, or by a schema with this tag. */
    public boolean isOn(@Nullable Object value) {
        return value != null && marks.contains(new Mark(value, null));
    }

    /**
     * Returns a value that has this tag.
     *
     * @throws IllegalStateException if it does not have it, which is a fault of the program rather than of its caller
     */
    public T require(T value) {
        if (!isOn(value)) {
            throw new IllegalStateException(
                    "The value does not have the tag \"" + name + "\". Pass it through the tag first.");
        }
        return value;
    }

    Schema<T> addTo(Schema<T> schema) {
        if (transforms) {
            return schema.<T>transform(this::apply);
        }
        return schema.refine(value -> {
            apply(value);
            return List.of();
        });
    }

    @Override
    public String toString() {
        return "Tag[" + name + "]";
    }

    /** Equal to another mark of the same instance, and once that is collected, only to itself. */
    private static final class Mark extends WeakReference<Object> {
        private final int hash;

        Mark(Object value, @Nullable ReferenceQueue<Object> queue) {
            super(value, queue);
            hash = System.identityHashCode(value);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            Object value = get();
            return other == this || (value != null && other instanceof Mark mark && mark.refersTo(value));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
