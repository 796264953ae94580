package dev.weft.web;

import dev.weft.http.Body;
import dev.weft.schema.Blob;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** The content encodings that the JDK has, the better one first. */
enum Encoding {
    GZIP,
    DEFLATE;

    static final int BUFFER_BYTES = 8 * 1024;

    private static final Pattern WEIGHT = Pattern.compile("q=(0(\\.\\d{0,3})?|1(\\.0{0,3})?)");

    String token() {
        return name().toLowerCase(Locale.ROOT);
    }

    static @Nullable Encoding named(String token) {
        for (Encoding encoding : values()) {
            if (encoding.token().equalsIgnoreCase(token.strip())) {
                return encoding;
            }
        }
        return null;
    }

    /** Returns the encoding that {@code accept-encoding} headers weigh highest, or null if they prefer none. */
    static @Nullable Encoding preferredIn(List<String> accepted) {
        Map<String, Double> weights = new HashMap<>();
        for (String choice : String.join(",", accepted).toLowerCase(Locale.ROOT).split(",", -1)) {
            String[] parts = choice.split(";", 2);
            weights.putIfAbsent(parts[0].strip(), parts.length == 1 ? 1 : weight(parts[1].strip()));
        }
        Encoding best = null;
        double highest = 0;
        for (Encoding encoding : values()) {
            double weight = weights.getOrDefault(encoding.token(), weights.getOrDefault("*", 0.0));
            if (weight > highest) {
                best = encoding;
                highest = weight;
            }
        }
        return weights.getOrDefault("identity", 0.0) > highest ? null : best;
    }

    private static double weight(String parameter) {
        return WEIGHT.matcher(parameter).matches() ? Double.parseDouble(parameter.substring("q=".length())) : 0;
    }

    /** Compresses bytes at once, and a streamed body as it is read. */
    Body compress(Body body) {
        if (body instanceof Body.Streamed(long length, Blob.Source source)) {
            return new Body.Streamed(-1, () -> new CompressingInput(source.open(), length, this));
        }
        byte[] bytes = ((Body.Bytes) body).bytes();
        var packed = new ByteArrayOutputStream(bytes.length / 4);
        try (OutputStream out = compressInto(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Body.Bytes(packed.toByteArray());
    }

    OutputStream compressInto(OutputStream out) throws IOException {
        return this == GZIP ? new GZIPOutputStream(out, BUFFER_BYTES) : new DeflaterOutputStream(out);
    }

    InputStream expand(InputStream in) throws IOException {
        return this == GZIP ? new GZIPInputStream(in, BUFFER_BYTES) : new InflaterInputStream(in);
    }
}
