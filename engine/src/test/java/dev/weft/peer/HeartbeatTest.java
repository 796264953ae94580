package dev.weft.peer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class HeartbeatTest {
    private final Semaphore pings = new Semaphore(0);
    private final CountDownLatch givenUp = new CountDownLatch(1);

    @Test
    void silenceCountsOnlyWhileTheChannelListens() throws InterruptedException {
        try (Heartbeat heartbeat = Heartbeat.start(Duration.ofMillis(200), pings::release, givenUp::countDown)) {
            heartbeat.listening(false);
            pings.acquire(4);
            assertEquals(1, givenUp.getCount());
            heartbeat.listening(true);
            givenUp.await();
        }
    }

    @Test
    void aPingThatBlocksDoesNotDelayGivingUp() throws InterruptedException {
        Heartbeat.start(Duration.ofMillis(5), pings::acquireUninterruptibly, givenUp::countDown);
        assertTrue(givenUp.await(1, TimeUnit.MINUTES));
        pings.release();
    }
}
