package dev.weft.redis.process;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.exceptions.JedisException;

/** A {@linkplain RedisProgram real Redis} on loopback, with a temporary folder of its own. */
public final class RedisProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final int port = freePort();
    private final List<String> command = new ArrayList<>(List.of(RedisProgram.path()));
    private final Thread reaper = new Thread(this::remove);
    private final Path folder;
    private volatile Process process;

    /** Starts a Redis with further arguments, such as {@code "--appendonly", "yes"}, and waits until it answers. */
    public RedisProcess(String... settings) {
        try {
            folder = Files.createTempDirectory("weft-redis");
            // A sentinel needs a file in which to keep its state.
            command.add(Files.createFile(folder.resolve("redis.conf")).toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        command.addAll(List.of("--bind", "127.0.0.1", "--port", "" + port, "--dir", folder.toString()));
        command.addAll(List.of("--save", "", "--repl-diskless-sync-delay", "0"));
        command.addAll(List.of(settings));
        process = launch();
        Runtime.getRuntime().addShutdownHook(reaper);
        awaitAnswer();
    }

    /** Returns the port, which stays the same over a restart. */
    public int port() {
        return port;
    }

    /** Returns the address. */
    public String url() {
        return "redis://127.0.0.1:" + port;
    }

    /** Asks through a client that shares nothing with the code under test. */
    public <T> T ask(Function<Jedis, T> question) {
        try (Jedis jedis = new Jedis("127.0.0.1", port, 30_000)) {
            return question.apply(jedis);
        }
    }

    /** Ends the process as a crash would. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Starts it again after {@link #kill}, with what it has saved. */
    public void start() {
        process = launch();
        awaitAnswer();
    }

    @Override
    public void close() {
        remove();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }

    private Process launch() {
        try {
            return new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void awaitAnswer() {
        long start = System.nanoTime();
        try {
            while (!answers()) {
                if (!process.isAlive() || System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw new IllegalStateException(
                            "Redis did not start: " + command + '\n' + Files.readString(folder.resolve("log")));
                }
                Thread.sleep(10);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while Redis started", e);
        }
    }

    private boolean answers() {
        try {
            return ask(Jedis::ping).equals("PONG");
        } catch (JedisException e) {
            return String.valueOf(e.getMessage()).startsWith("NOAUTH");
        }
    }

    private void remove() {
        kill();
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Finds a port whose cluster bus port is free too, below those that systems hand out to outgoing connections. */
    private static int freePort() {
        return ThreadLocalRandom.current()
                .ints(11_000, 21_000)
                .filter(port -> isFree(port) && isFree(port + 10_000))
                .findFirst()
                .orElseThrow();
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
