package dev.weft.http;

/**
 * One encoded event of a streamed body.
 *
 * @param kind what it means
 * @param data JSON on one line, or no bytes for an absent value; not copied
 */
@SuppressWarnings("ArrayRecordComponent")
public record Frame(Kind kind, byte[] data) {
    /** The meaning of a frame. */
    public enum Kind {
        /** A value. */
        MESSAGE,
        /** The normal end, with the stream's result. */
        DONE,
        /** The end by a failure, with the error object. */
        ERROR
    }
}
