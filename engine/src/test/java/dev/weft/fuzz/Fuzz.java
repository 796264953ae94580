package dev.weft.fuzz;

import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random and damaged input. It is the same in each run, unless the property {@code weft.fuzz.seed} asks for other. */
public final class Fuzz {
    private Fuzz() {}

    public static Random random(int number) {
        return new Random(Long.getLong("weft.fuzz.seed", 0) * 1_000_003 + number);
    }

    public static String text(Random random, int maxTokens, String... tokens) {
        return IntStream.range(0, random.nextInt(maxTokens + 1))
                .mapToObj(i -> tokens[random.nextInt(tokens.length)])
                .collect(Collectors.joining());
    }

    public static byte[] damaged(byte[] bytes, Random random) {
        byte[] result = bytes;
        for (int edits = 1 + random.nextInt(4); edits > 0 && result.length > 0; edits--) {
            int at = random.nextInt(result.length);
            int resume = Math.clamp(at + random.nextInt(-12, 12), 0, result.length);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(result, 0, at);
            out.write(random.nextBoolean() ? random.nextInt(256) : "\r\n\0-:;\"\\%'= ".charAt(random.nextInt(12)));
            out.write(result, resume, result.length - resume);
            result = out.toByteArray();
        }
        return result;
    }
}
