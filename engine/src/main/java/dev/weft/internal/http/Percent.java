package dev.weft.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** Percent-encoding, of path segments and of queries and forms. */
public final class Percent {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Percent() {}

    /** Encodes as JavaScript's {@code encodeURIComponent} does. */
    public static String encode(String text) {
        return encode(text, "-_.!~*'()");
    }

    /** Encodes only what cannot stand in a segment of a path. */
    public static String encodeSegment(String text) {
        return encode(text, "-_.!~*'()$&+,;=:@");
    }

    /** Decodes UTF-8, and leaves a plus sign as it is. A bad escape or bad UTF-8 is refused with 400. */
    public static String decode(String text) {
        return decode(text, UTF_8);
    }

    /** Decodes a query or form, in order. A plus sign is a space, and a name without a value has an empty one. */
    public static List<Map.Entry<String, String>> pairs(String queryOrForm, Charset charset, int maxPairs) {
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        int at = 0;
        while (at < queryOrForm.length()) {
            int ampersand = queryOrForm.indexOf('&', at);
            int end = ampersand < 0 ? queryOrForm.length() : ampersand;
            if (end > at) {
                if (pairs.size() == maxPairs) {
                    throw Refusals.tooMany("query or form pairs", maxPairs, "pairs");
                }
                String pair = queryOrForm.substring(at, end).replace('+', ' ');
                int equals = pair.indexOf('=');
                String name = equals < 0 ? pair : pair.substring(0, equals);
                String value = equals < 0 ? "" : pair.substring(equals + 1);
                pairs.add(Map.entry(decode(name, charset), decode(value, charset)));
            }
            at = end + 1;
        }
        return pairs;
    }

    /** Encodes everything but ASCII letters, digits and the characters of {@code kept}. */
    static String encode(String text, String kept) {
        StringBuilder encoded = new StringBuilder(text.length() + 16);
        for (byte b : text.getBytes(UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || kept.indexOf(b) >= 0)) {
                encoded.append((char) b);
            } else {
                HEX.toHexDigits(encoded.append('%'), b);
            }
        }
        return encoded.toString();
    }

    static String decode(String text, Charset charset) {
        int at = text.indexOf('%');
        if (at < 0) {
            return text;
        }
        StringBuilder decoded = new StringBuilder(text.length()).append(text, 0, at);
        ByteBuffer run = ByteBuffer.allocate(text.length() - at);
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == '%') {
                run.put(escapeAt(text, at));
                at += 2;
            } else if (c < 0x80) {
                run.put((byte) c);
            } else {
                drain(run, charset, decoded);
                decoded.append(c);
            }
            at++;
        }
        drain(run, charset, decoded);
        return decoded.toString();
    }

    private static byte escapeAt(String text, int at) {
        if (at + 2 >= text.length()
                || !HexFormat.isHexDigit(text.charAt(at + 1))
                || !HexFormat.isHexDigit(text.charAt(at + 2))) {
            throw Refusals.malformed(
                    "Malformed percent-encoding: % must be followed by two hex digits. Write a percent sign as %25.");
        }
        return (byte) HexFormat.fromHexDigits(text, at + 1, at + 3);
    }

    private static void drain(ByteBuffer run, Charset charset, StringBuilder decoded) {
        if (run.position() == 0) {
            return;
        }
        try {
            decoded.append(charset.newDecoder().decode(run.flip()));
            run.clear();
        } catch (CharacterCodingException e) {
            throw Refusals.malformed(
                    "Malformed percent-encoding: characters beyond ASCII must be percent-encoded as " + charset.name());
        }
    }
}
