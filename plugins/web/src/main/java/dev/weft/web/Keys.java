package dev.weft.web;

import java.security.GeneralSecurityException;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** Derives the keys of encrypted values, and remembers those that were last used. Thread-safe. */
final class Keys {
    private static final int ITERATIONS = 60_000;
    private static final int KEY_BITS = 256;
    private static final int REMEMBERED = 10_000;

    /** A virtual thread that computes keeps its carrier, so derivations on those would hold up every connection. */
    private static final ExecutorService WORKERS = workers();

    private final LinkedHashMap<String, SecretKey> bySalt = new LinkedHashMap<>(16, 0.75f, true);

    private static ExecutorService workers() {
        int count = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
        var pool = new ThreadPoolExecutor(
                count,
                count,
                10,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                Thread.ofPlatform().name("weft-keys").daemon().factory());
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    static SecretKey derive(String secret, byte[] salt) {
        Future<SecretKey> key = WORKERS.submit(() -> compute(secret, salt));
        try {
            return key.get();
        } catch (InterruptedException e) {
            key.cancel(false);
            Thread.currentThread().interrupt();
            throw new CancellationException("The derivation of a key was interrupted");
        } catch (ExecutionException e) {
            throw new IllegalStateException("This JVM cannot compute PBKDF2", e);
        }
    }

    private static SecretKey compute(String secret, byte[] salt) throws GeneralSecurityException {
        var recipe = new PBEKeySpec(secret.toCharArray(), salt, ITERATIONS, KEY_BITS);
        return new SecretKeySpec(
                SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                        .generateSecret(recipe)
                        .getEncoded(),
                "AES");
    }

    synchronized Optional<SecretKey> recall(byte[] salt) {
        return Optional.ofNullable(bySalt.get(Texts.toBase64(salt)));
    }

    synchronized void remember(byte[] salt, SecretKey key) {
        bySalt.put(Texts.toBase64(salt), key);
        if (bySalt.size() > REMEMBERED) {
            bySalt.pollFirstEntry();
        }
    }
}
