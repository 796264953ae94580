package dev.weft.peer;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

class PatienceTest {
    @Test
    void aWaitThatOverrunsTheWholeTimeCostsOnlyASlice() throws InterruptedException {
        ReentrantLock lock = new ReentrantLock();
        Condition never = lock.newCondition();
        Patience patience = new Patience(Duration.ofNanos(10));
        lock.lock();
        try {
            for (int slice = 0; slice < 10; slice++) {
                assertTrue(patience.remains());
                patience.await(never);
            }
        } finally {
            lock.unlock();
        }
        assertFalse(patience.remains());
    }
}
