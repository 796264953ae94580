package dev.weft.redis.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import redis.embedded.core.ExecutableProvider;

/** Chooses the {@code redis-server} that tests and benchmarks run. */
public final class RedisProgram {
    private static final Pattern RECENT = Pattern.compile(" v=(6\\.[2-9]|[7-9]\\.|\\d\\d)");

    private static @Nullable String chosen;

    private RedisProgram() {}

    /**
     * Returns the program that {@code REDIS_SERVER} names, else the first Redis 6.2 or later on the {@code PATH}, else the
     * one in the artifact {@code embedded-redis}.
     *
     * @throws IllegalStateException if {@code REDIS_SERVER} names no such Redis
     */
    public static synchronized String path() {
        if (chosen == null) {
            Optional<String> installed = installed(System.getenv());
            chosen = installed.isPresent() ? installed.get() : bundled();
        }
        return chosen;
    }

    static Optional<String> installed(Map<String, String> environment) {
        String named = environment.getOrDefault("REDIS_SERVER", "");
        if (named.isEmpty()) {
            return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
                    .map(folder -> new File(folder, "redis-server").getAbsolutePath())
                    .filter(RedisProgram::isRecent)
                    .findFirst();
        }
        if (!isRecent(named)) {
            throw new IllegalStateException("REDIS_SERVER must name a Redis 6.2 or later, but is " + named);
        }
        return Optional.of(named);
    }

    private static boolean isRecent(String program) {
        try (var output = new ProcessBuilder(program, "--version")
                .redirectErrorStream(true)
                .start()
                .getInputStream()) {
            return RECENT.matcher(new String(output.readAllBytes(), UTF_8)).find();
        } catch (IOException missing) {
            return false;
        }
    }

    private static String bundled() {
        try {
            return ExecutableProvider.newJarResourceProvider().get().getAbsolutePath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
