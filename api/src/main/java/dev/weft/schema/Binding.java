package dev.weft.schema;

import org.jspecify.annotations.Nullable;

/**
 * Makes the Java form of a {@link Shape.Struct} and takes it apart. Fields are numbered in the struct's order, and an
 * absent one is {@link Absent#VALUE}. A binding is called from many threads at once.
 */
public interface Binding {

    /** Returns the class of the instances. */
    Class<?> javaType();

    /**
     * Makes an instance from the checked values of its fields. The array is the binding's to keep or change.
     *
     * @throws IllegalArgumentException to refuse the values; the message becomes an issue at the object's path
     * @throws ValidationException to refuse them with issues whose paths are relative to the object
     */
    Object create(@Nullable Object[] values);

    /** Returns the value of one field of an instance. */
    @Nullable
    Object get(Object instance, int field);

    /** Returns the values of all of an instance's {@code count} fields. Override it if that is quicker than one by one. */
    default @Nullable Object[] getAll(Object instance, int count) {
        @Nullable Object[] values = new Object[count];
        for (int field = 0; field < count; field++) {
            values[field] = get(instance, field);
        }
        return values;
    }
}
