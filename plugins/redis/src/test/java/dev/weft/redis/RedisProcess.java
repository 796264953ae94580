package dev.weft.redis;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.exceptions.JedisException;
import redis.embedded.core.ExecutableProvider;

/** A real Redis on loopback, from the binary in a Maven artifact. */
final class RedisProcess implements AutoCloseable {
    private static final String BINARY = binary();

    final int port = freePort();
    private final List<String> command = new ArrayList<>();
    private final Thread reaper = new Thread(this::kill);
    private Process process;

    RedisProcess(Path folder, String... settings) {
        try {
            String data = Files.createTempDirectory(folder, "redis").toString();
            command.addAll(List.of(BINARY, "--bind", "127.0.0.1", "--port", "" + port, "--save", "", "--dir", data));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        command.addAll(List.of(settings));
        Runtime.getRuntime().addShutdownHook(reaper);
        start();
    }

    String url() {
        return "redis://127.0.0.1:" + port;
    }

    /** Asks through a client that shares nothing with the code under test. */
    <T> T ask(Function<Jedis, T> question) {
        try (Jedis jedis = new Jedis("127.0.0.1", port, 30_000)) {
            return question.apply(jedis);
        }
    }

    void start() {
        try {
            process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Support.await(() -> {
            assertTrue(process.isAlive(), "Redis did not start: " + command);
            try {
                return ask(Jedis::ping).equals("PONG");
            } catch (JedisException e) {
                return String.valueOf(e.getMessage()).startsWith("NOAUTH");
            }
        });
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }

    /** Finds a port whose cluster bus port is free too, below those that systems hand out to outgoing connections. */
    private static int freePort() {
        while (true) {
            int port = 11_000 + new Random().nextInt(10_000);
            try (ServerSocket own = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
                    ServerSocket bus = new ServerSocket(port + 10_000, 1, InetAddress.getLoopbackAddress())) {
                return own.getLocalPort();
            } catch (IOException taken) {
                continue;
            }
        }
    }

    private static String binary() {
        try {
            return ExecutableProvider.newJarResourceProvider().get().getAbsolutePath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
