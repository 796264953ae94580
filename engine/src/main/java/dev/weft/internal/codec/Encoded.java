package dev.weft.internal.codec;

import dev.weft.schema.Blob;
import java.util.List;

/** An envelope, and the files that its {@code maps} list, in that order. */
@SuppressWarnings("ArrayRecordComponent")
public record Encoded(byte[] json, List<Blob> files) {}
