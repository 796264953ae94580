package dev.weft.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** The text forms that signed and encrypted values share. */
final class Texts {
    private static final Base64.Encoder ENCODER = Base64.getUrlEncoder().withoutPadding();

    private Texts() {}

    /** Returns the secrets in order, the one that writes first. */
    static List<String> secrets(String current, String... former) {
        List<String> all = new ArrayList<>(List.of(current));
        all.addAll(List.of(former));
        for (String secret : all) {
            if (secret.isEmpty() || !isWellFormed(secret)) {
                throw new IllegalArgumentException(
                        "A secret must be text that is not empty. Use 32 or more random characters.");
            }
        }
        return List.copyOf(all);
    }

    /** Half of a surrogate pair has no UTF-8 form. It would become a question mark, and two texts the same bytes. */
    static boolean isWellFormed(String text) {
        return UTF_8.newEncoder().canEncode(text);
    }

    static byte[] utf8(String value) {
        if (!isWellFormed(value)) {
            throw new IllegalArgumentException("The value holds half of a surrogate pair, which UTF-8 cannot carry");
        }
        return value.getBytes(UTF_8);
    }

    static String toBase64(byte[] bytes) {
        return ENCODER.encodeToString(bytes);
    }

    /** Reads either alphabet, with or without padding, as oRPC does. Anything else gives no bytes. */
    static byte[] fromBase64(String text) {
        try {
            return Base64.getUrlDecoder().decode(text.replace('+', '-').replace('/', '_'));
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }
}
