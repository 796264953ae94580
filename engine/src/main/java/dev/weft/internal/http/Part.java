package dev.weft.internal.http;

import dev.weft.schema.Blob;
import java.nio.charset.Charset;
import java.util.Optional;

/** One part of a {@code multipart/form-data} body. */
public sealed interface Part {
    /** Returns the name of the form field. */
    String name();

    /** A part without a file name, and the charset that its content type names. */
    @SuppressWarnings("ArrayRecordComponent")
    record Text(String name, byte[] bytes, Optional<Charset> charset) implements Part {}

    /** A part with a file name. */
    record File(String name, Blob blob) implements Part {}
}
