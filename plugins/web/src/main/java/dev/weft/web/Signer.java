package dev.weft.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Cookie;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Signs text so that a client can read it but not change it, in the format of oRPC's {@code sign} and {@code unsign}: the
 * value, a dot, and its HMAC-SHA-256 in base64url. Thread-safe.
 *
 * <p>A signed value never expires and is not tied to a cookie's name. Put a time in the value, and use one secret for one
 * purpose.
 */
public final class Signer {
    private static final String ALGORITHM = "HmacSHA256";

    private final List<SecretKeySpec> keys;

    private Signer(List<SecretKeySpec> keys) {
        this.keys = keys;
    }

    /**
     * Returns a signer that signs with a secret, and also accepts what was signed with former ones.
     *
     * @throws IllegalArgumentException if a secret is empty
     */
    public static Signer of(String secret, String... formerSecrets) {
        return new Signer(Texts.secrets(secret, formerSecrets).stream()
                .map(text -> new SecretKeySpec(Texts.utf8(text), ALGORITHM))
                .toList());
    }

    /**
     * Returns a value with its signature.
     *
     * @throws IllegalArgumentException if it holds half of a surrogate pair
     */
    public String sign(String value) {
        return value + '.' + Texts.toBase64(signature(keys.getFirst(), Texts.utf8(value)));
    }

    /** Returns a cookie with its value signed. Read it with {@code call.cookie(name).flatMap(signer::verify)}. */
    public Cookie sign(Cookie cookie) {
        return cookie.withValue(sign(cookie.value()));
    }

    /** Returns the value of a signed text, or nothing if it was not signed with one of the secrets. */
    public Optional<String> verify(String signed) {
        int dot = signed.lastIndexOf('.');
        if (dot < 0 || !Texts.isWellFormed(signed)) {
            return Optional.empty();
        }
        String value = signed.substring(0, dot);
        byte[] given = Texts.fromBase64(signed.substring(dot + 1));
        for (SecretKeySpec key : keys) {
            if (MessageDigest.isEqual(signature(key, value.getBytes(UTF_8)), given)) {
                return Optional.of(value);
            }
        }
        return Optional.empty();
    }

    private static byte[] signature(SecretKeySpec key, byte[] value) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            return mac.doFinal(value);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JVM cannot compute " + ALGORITHM, e);
        }
    }
}
