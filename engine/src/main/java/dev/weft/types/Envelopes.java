package dev.weft.types;

import dev.weft.http.Limits;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.codec.Encoded;
import dev.weft.internal.codec.MalformedException;
import dev.weft.schema.Issue;
import dev.weft.schema.Schema;
import dev.weft.schema.ValidationException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes and reads one value as oRPC's envelope, {@code {"json":...,"meta":[...]}}, to store it or to pass it on. */
public final class Envelopes {

    private Envelopes() {}

    /**
     * Checks a value and returns its envelope as UTF-8. As in oRPC, {@code json} is left out for an absent value and
     * {@code meta} when there are no tags.
     *
     * @throws ValidationException if the value does not fit, or holds a file
     */
    public static <T extends @Nullable Object> byte[] write(Schema<T> schema, T value) {
        Encoded encoded = Codec.<T>of(schema).writeEnvelope(value, true);
        if (!encoded.files().isEmpty()) {
            throw new ValidationException(List.of(
                    new Issue(List.of(), "invalid_type", "Holds a file, which an envelope alone cannot carry")));
        }
        return encoded.json();
    }

    /** Reads an envelope within the {@linkplain Limits#defaults() default limits}. */
    public static <T extends @Nullable Object> T read(Schema<T> schema, byte[] envelope) {
        return Envelopes.<T>read(schema, envelope, Limits.defaults());
    }

    /**
     * Reads an envelope. Keys other than {@code json} and {@code meta} are ignored.
     *
     * @throws ValidationException if the value does not fit; what is no envelope is one issue coded {@code malformed}
     */
    public static <T extends @Nullable Object> T read(Schema<T> schema, byte[] envelope, Limits limits) {
        try {
            return Codec.<T>of(schema).readEnvelope(envelope, limits);
        } catch (MalformedException e) {
            throw e.asValidation();
        }
    }
}
