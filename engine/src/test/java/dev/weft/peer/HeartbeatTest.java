package dev.weft.peer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeartbeatTest {
    private final Semaphore pings = new Semaphore(0);
    private final CountDownLatch givenUp = new CountDownLatch(1);

    private static List<Boolean> verdicts(Heartbeat heartbeat, int intervals) {
        return Stream.generate(heartbeat::endInterval).limit(intervals).toList();
    }

    @Test
    void silenceCountsOnlyWhileTheChannelListens() {
        Heartbeat heartbeat = new Heartbeat();
        heartbeat.listening(false);
        assertEquals(List.of(false, false, false, false), verdicts(heartbeat, 4));
        heartbeat.listening(true);
        assertEquals(List.of(false, false, true), verdicts(heartbeat, 3));
    }

    @Test
    void anythingHeardStartsTheCountAgain() {
        Heartbeat heartbeat = new Heartbeat();
        assertEquals(List.of(false, false), verdicts(heartbeat, 2));
        heartbeat.heard();
        assertEquals(List.of(false, false, true), verdicts(heartbeat, 3));
    }

    @Test
    void aPingThatBlocksDoesNotDelayGivingUp() throws InterruptedException {
        Heartbeat.start(Duration.ofMillis(5), pings::acquireUninterruptibly, givenUp::countDown);
        assertTrue(givenUp.await(1, TimeUnit.MINUTES));
        pings.release();
    }
}
