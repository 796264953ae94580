package dev.weft.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The random choices that samples are made of. */
record Dice(RandomGenerator random) {
    private static final List<String> WORDS = List.of(
            "amber", "basalt", "cedar", "delta", "ember", "fjord", "garnet", "harbor", "indigo", "juniper", "kelp",
            "lagoon", "meadow", "nectar", "orbit", "pebble", "quartz", "river", "summit", "tundra", "umber", "valley");

    boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    int between(int min, int max) {
        return (int) random.nextLong(min, max + 1L);
    }

    BigInteger between(BigInteger min, BigInteger max) {
        BigInteger count = max.subtract(min).add(BigInteger.ONE);
        return min.add(new BigInteger(1, bytes(count.bitLength() / 8 + 8)).mod(count));
    }

    /** Returns a size within the bounds and at most {@code spread} above the lower one. */
    int size(int min, int max, int spread) {
        return between(min, (int) Math.max(min, Math.min(max, (long) min + spread)));
    }

    byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    <T extends @Nullable Object> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    <T> List<T> shuffled(Collection<T> options) {
        var copy = new ArrayList<>(options);
        Collections.shuffle(copy, random);
        return copy;
    }

    String word() {
        return pick(WORDS);
    }

    /** Returns words of exactly this length, with no space at either end. */
    String text(int length) {
        var text = new StringBuilder(word());
        while (text.length() < length) {
            text.append(text.length() + 1 < length ? " " : "").append(word());
        }
        return text.substring(0, length);
    }
}
