package dev.weft.ratelimit;

import dev.weft.Call;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** What one call has been charged. Its forked tasks may charge at the same time. */
final class Charges {
    private static final Comparator<Decision> TIGHTEST_FIRST = Comparator.comparing(Decision::admitted)
            .thenComparingInt(Decision::remaining)
            .thenComparing(Decision::resetAfter, Comparator.reverseOrder());

    private final Map<Account, Charge> charges = new ConcurrentHashMap<>(2);

    private record Account(RateLimiter limiter, String key) {}

    private static final class Charge {
        final ReentrantLock lock = new ReentrantLock();
        volatile @Nullable Decision decision;
    }

    static Charges of(Call<?, ?> call) {
        return call.state(Charges.class, Charges::new);
    }

    /** Asks the limiter unless it has admitted this call. A refusal cost nothing, so a retry asks again. */
    Decision charge(RateLimiter limiter, String key, Duration maxWait) {
        Charge charge = charges.computeIfAbsent(new Account(limiter, key), unused -> new Charge());
        charge.lock.lock();
        try {
            Decision decision = charge.decision;
            if (decision == null || !decision.admitted()) {
                decision = maxWait.isZero() ? limiter.acquire(key) : limiter.acquire(key, maxWait);
                charge.decision = decision;
            }
            return decision;
        } finally {
            charge.lock.unlock();
        }
    }

    Optional<Decision> tightest() {
        if (charges.isEmpty()) {
            return Optional.empty();
        }
        Decision tightest = null;
        for (Charge charge : charges.values()) {
            Decision decision = charge.decision;
            if (decision != null && (tightest == null || TIGHTEST_FIRST.compare(decision, tightest) < 0)) {
                tightest = decision;
            }
        }
        return Optional.ofNullable(tightest);
    }
}
