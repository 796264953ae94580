package dev.weft.ratelimit;

/** The times of one key's admitted requests, in a ring that grows up to the limit. */
final class SlidingWindow extends LocalLimiter.Counter {
    private final Rate rate;
    private long[] times = new long[1];
    private int oldest;
    private int count;

    SlidingWindow(Rate rate) {
        this.rate = rate;
    }

    @Override
    Decision acquire(long now) {
        long window = rate.window().toNanos();
        while (count > 0 && now - times[oldest] >= window) {
            oldest = (oldest + 1) % times.length;
            count--;
        }
        boolean admitted = count < rate.limit();
        if (admitted) {
            if (count == times.length) {
                grow();
            }
            times[(oldest + count) % times.length] = now;
            count++;
        }
        return Decision.local(admitted, rate.limit(), rate.limit() - count, times[oldest] + window - now);
    }

    private void grow() {
        long[] larger = new long[(int) Math.min(rate.limit(), 2L * count)];
        System.arraycopy(times, oldest, larger, 0, count - oldest);
        System.arraycopy(times, 0, larger, count - oldest, oldest);
        times = larger;
        oldest = 0;
    }
}
