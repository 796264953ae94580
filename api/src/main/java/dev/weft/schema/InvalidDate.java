package dev.weft.schema;

/** JavaScript's invalid {@code Date} in an untyped value. A typed field refuses it. */
public enum InvalidDate {
    /** The only value. */
    VALUE
}
