package dev.weft.peer;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class FloodGaugeTest {
    private static final long PERIOD = FloodGauge.PERIOD.toNanos();

    @Test
    void burstsInPeriodsOfTheirOwnDoNotAddUp() {
        FloodGauge gauge = new FloodGauge(2);
        for (long start = -3 * PERIOD; start <= 0; start += PERIOD) {
            assertFalse(gauge.overflows(start));
            assertFalse(gauge.overflows(start + PERIOD - 1));
        }
        assertTrue(gauge.overflows(PERIOD - 1));
    }
}
