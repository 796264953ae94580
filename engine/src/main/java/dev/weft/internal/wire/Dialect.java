package dev.weft.internal.wire;

import dev.weft.http.Limits;
import dev.weft.internal.codec.Codec;
import org.jspecify.annotations.Nullable;

/** How a protocol spells a single value, in an event or an error. Servers and clients share it. */
public interface Dialect {
    /** Returns JSON on one line. A file inside the value is a {@link ValidationException}. */
    byte[] write(Codec<@Nullable Object> codec, @Nullable Object value, boolean validate);

    @Nullable
    Object read(Codec<@Nullable Object> codec, byte[] json, Limits limits);

    /** Returns whether a stream always ends with a {@code DONE} frame, so that one without has been cut. */
    boolean marksEveryEnd();
}
