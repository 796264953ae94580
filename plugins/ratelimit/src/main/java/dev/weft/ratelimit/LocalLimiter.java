package dev.weft.ratelimit;

import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** A bounded table with a counter for each active key. */
final class LocalLimiter implements RateLimiter {
    private static final System.Logger LOG = System.getLogger("dev.weft.ratelimit");
    private static final int DIGEST_LENGTH = 128;

    private final ReentrantLock lock = new ReentrantLock();
    private final LinkedHashMap<String, Counter> byLastUse = new LinkedHashMap<>(16, 0.75f, true);
    private final long window;
    private final int maxKeys;
    private final LongSupplier nanoTime;
    private final Supplier<Counter> counters;
    private long lastWarning;

    /** The count of one key. It is only used under the table's lock. */
    abstract static class Counter {
        private long lastUse;

        abstract Decision acquire(long now);
    }

    LocalLimiter(Duration window, int maxKeys, LongSupplier nanoTime, Supplier<Counter> counters) {
        if (maxKeys < 1) {
            throw new IllegalArgumentException("maxKeys must be at least 1, but is " + maxKeys);
        }
        this.window = window.toNanos();
        this.maxKeys = maxKeys;
        this.nanoTime = nanoTime;
        this.counters = counters;
        this.lastWarning = nanoTime.getAsLong() - this.window;
    }

    @Override
    public Decision acquire(String key) {
        String stored = key.length() < DIGEST_LENGTH ? key : digest(key);
        Decision decision;
        boolean warn;
        lock.lock();
        try {
            long now = nanoTime.getAsLong();
            expire(now);
            Counter counter = byLastUse.computeIfAbsent(stored, unused -> counters.get());
            counter.lastUse = now;
            decision = counter.acquire(now);
            warn = byLastUse.size() > maxKeys && evict(now);
        } finally {
            lock.unlock();
        }
        if (warn) {
            LOG.log(
                    Level.WARNING,
                    "A rate limiter has more than " + maxKeys
                            + " active keys, and forgets the counts of the idlest. Raise its maxKeys.");
        }
        return decision;
    }

    int keys() {
        return byLastUse.size();
    }

    private void expire(long now) {
        Iterator<Counter> idlest = byLastUse.values().iterator();
        while (idlest.hasNext() && now - idlest.next().lastUse >= window) {
            idlest.remove();
        }
    }

    /** Forgets the idlest key, and tells whether this window still lacks its warning. */
    private boolean evict(long now) {
        byLastUse.pollFirstEntry();
        if (now - lastWarning < window) {
            return false;
        }
        lastWarning = now;
        return true;
    }

    /** Keys often come from clients, so their size is bounded too. A digest is longer than any key that is kept as it is. */
    private static String digest(String key) {
        ByteBuffer bytes = ByteBuffer.allocate(key.length() * 2);
        bytes.asCharBuffer().put(key);
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-512").digest(bytes.array()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
