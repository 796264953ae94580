package dev.weft.schema;

/** The way in which a value travels. The forms differ where a field has a default. */
public enum Direction {
    /** What may be sent to be read. */
    INPUT,
    /** What is written. */
    OUTPUT
}
