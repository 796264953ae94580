package dev.weft.http;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** An immutable collection of values that are found by their type: metadata, or extras on a request. */
public final class Attributes {
    private static final Attributes EMPTY = new Attributes(new Object[0]);

    private final Object[] values;

    private Attributes(Object[] values) {
        this.values = values;
    }

    /** Returns the empty collection. */
    public static Attributes empty() {
        return EMPTY;
    }

    /** Returns these attributes and one more, which hides earlier ones of its type from {@link #find}. */
    public Attributes with(Object value) {
        Object[] more = new Object[values.length + 1];
        System.arraycopy(values, 0, more, 0, values.length);
        more[values.length] = Objects.requireNonNull(value, "value");
        return new Attributes(more);
    }

    /** Returns these attributes followed by others. */
    public Attributes withAll(Attributes others) {
        if (values.length == 0) {
            return others;
        }
        Object[] more = new Object[values.length + others.values.length];
        System.arraycopy(values, 0, more, 0, values.length);
        System.arraycopy(others.values, 0, more, values.length, others.values.length);
        return new Attributes(more);
    }

    /** Returns the value of this type that was added last. */
    public <T> Optional<T> find(Class<T> type) {
        for (int i = values.length - 1; i >= 0; i--) {
            if (type.isInstance(values[i])) {
                return Optional.of(type.cast(values[i]));
            }
        }
        return Optional.empty();
    }

    /** Returns all values of this type, in the order in which they were added. */
    public <T> List<T> all(Class<T> type) {
        return Arrays.stream(values).filter(type::isInstance).map(type::cast).toList();
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
