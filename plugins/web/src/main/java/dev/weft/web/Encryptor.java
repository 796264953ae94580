package dev.weft.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Cookie;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;

/**
 * Encrypts text so that a client can neither read nor change it, in the format of oRPC's {@code encrypt} and {@code
 * decrypt}: base64url of a salt, an IV and the AES-GCM ciphertext, under a key from PBKDF2. Thread-safe; keep one instance.
 *
 * <p>The format makes each new value cost a key derivation of some tens of milliseconds. The keys of the 10,000 genuine values
 * that were last used are remembered, so a cookie that comes back is cheap to read. A forged one costs a derivation for
 * each secret, so limit the rate of anonymous calls. A thread that is interrupted meanwhile gets a {@code
 * CancellationException}.
 *
 * <p>An encrypted value never expires and is not tied to a cookie's name. Put a time in the value, and use one secret for
 * one purpose.
 */
public final class Encryptor {
    private static final int SALT_BYTES = 16;
    private static final int IV_BYTES = 12;
    private static final int HEAD_BYTES = SALT_BYTES + IV_BYTES;
    private static final int TAG_BYTES = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final List<String> secrets;
    private final Keys keys = new Keys();

    private Encryptor(List<String> secrets) {
        this.secrets = secrets;
    }

    /**
     * Returns an encryptor that encrypts with a secret, and also decrypts what was encrypted with former ones.
     *
     * @throws IllegalArgumentException if a secret is empty
     */
    public static Encryptor of(String secret, String... formerSecrets) {
        return new Encryptor(Texts.secrets(secret, formerSecrets));
    }

    /**
     * Returns a value encrypted, differently each time.
     *
     * @throws IllegalArgumentException if it holds half of a surrogate pair
     */
    public String encrypt(String value) {
        byte[] head = new byte[HEAD_BYTES];
        RANDOM.nextBytes(head);
        return encrypt(value, head);
    }

    /** Returns a cookie with its value encrypted. Read it with {@code call.cookie(name).flatMap(encryptor::decrypt)}. */
    public Cookie encrypt(Cookie cookie) {
        return cookie.withValue(encrypt(cookie.value()));
    }

    /** Encrypts with a given salt and IV, which follow each other in {@code head}. */
    String encrypt(String value, byte[] head) {
        byte[] plain = Texts.utf8(value);
        byte[] salt = Arrays.copyOf(head, SALT_BYTES);
        SecretKey key = Keys.derive(secrets.getFirst(), salt);
        keys.remember(salt, key);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, key, head).doFinal(plain);
            return Texts.toBase64(ByteBuffer.allocate(HEAD_BYTES + sealed.length)
                    .put(head)
                    .put(sealed)
                    .array());
        } catch (GeneralSecurityException e) {
            throw unavailable(e);
        }
    }

    /** Returns the value of an encrypted text, or nothing if it was not encrypted with one of the secrets. */
    public Optional<String> decrypt(String encrypted) {
        byte[] bytes = Texts.fromBase64(encrypted);
        if (bytes.length < HEAD_BYTES + TAG_BYTES) {
            return Optional.empty();
        }
        byte[] salt = Arrays.copyOf(bytes, SALT_BYTES);
        Optional<String> value = keys.recall(salt).flatMap(key -> open(key, bytes));
        for (int i = 0; i < secrets.size() && value.isEmpty(); i++) {
            SecretKey key = Keys.derive(secrets.get(i), salt);
            value = open(key, bytes);
            if (value.isPresent()) {
                keys.remember(salt, key);
            }
        }
        return value;
    }

    private static Optional<String> open(SecretKey key, byte[] bytes) {
        try {
            byte[] plain =
                    cipher(Cipher.DECRYPT_MODE, key, bytes).doFinal(bytes, HEAD_BYTES, bytes.length - HEAD_BYTES);
            return Optional.of(new String(plain, UTF_8));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw unavailable(e);
        }
    }

    private static Cipher cipher(int mode, SecretKey key, byte[] head) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, head, SALT_BYTES, IV_BYTES));
        return cipher;
    }

    private static IllegalStateException unavailable(GeneralSecurityException cause) {
        return new IllegalStateException("This JVM cannot compute AES-GCM", cause);
    }
}
