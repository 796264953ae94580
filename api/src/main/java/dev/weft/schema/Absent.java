package dev.weft.schema;

/** No value at all, as opposed to {@code null}: JavaScript's {@code undefined}, and the type of a missing input or output. */
public enum Absent {
    /** The only instance. */
    VALUE
}
