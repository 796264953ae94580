package dev.weft.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.conformance.Main;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A server in a process of its own, pinned to the first core. The load comes from the second. */
record Server(String name, int port, Process process) implements AutoCloseable {
    static final Path KIT = Path.of("..", "conformance", "kit");
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static Server weft(String heap) throws IOException, InterruptedException {
        return java("Weft", Main.class, heap);
    }

    static Server orpc() throws IOException, InterruptedException {
        return start(
                "oRPC on Node", List.of("node", KIT.resolve("runner/main.mjs").toString(), "--serve-reference"));
    }

    static Server java(String name, Class<?> main, String heap) throws IOException, InterruptedException {

        return start(
                name,
                List.of(
                        tool("java"),
                        "-Xms" + heap,
                        "-Xmx" + heap,
                        "-XX:+UseSerialGC",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path", ""),
                        main.getName(),
                        "--port"));
    }

    private static Server start(String name, List<String> command) throws IOException, InterruptedException {
        int port = freePort();
        var pinned = new ArrayList<>(List.of("taskset", "-c", "0"));
        pinned.addAll(command);
        pinned.add(String.valueOf(port));
        Path log = Path.of("target", name.replaceAll("\\W+", "-") + ".log");
        var server = new Server(
                name,
                port,
                new ProcessBuilder(pinned)
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start());
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        for (int tries = 0; tries < 1200 && server.process.isAlive(); tries++) {
            try {
                server.connect().close();
                return server;
            } catch (IOException notYet) {
                Thread.sleep(100);
            }
        }
        server.close();
        throw new IOException(name + " did not start; see " + log.toAbsolutePath());
    }

    static String tool(String name) {
        return Path.of(System.getProperty("java.home", ""), "bin", name).toString();
    }

    static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Moves this JVM, which makes load too, off the servers' core. */
    static void pinSelf() throws IOException, InterruptedException {
        output(new ProcessBuilder(
                "taskset",
                "-a",
                "-c",
                "-p",
                "1",
                String.valueOf(ProcessHandle.current().pid())));
    }

    static String output(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command.command() + " failed: " + output);
        }
        return output;
    }

    Socket connect() throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(60_000);
        return socket;
    }

    URI uri(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }

    HttpRequest.Builder request(String path, String json) {
        return HttpRequest.newBuilder(uri(path))
                .header("content-type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json));
    }

    String post(String path, String json) throws IOException, InterruptedException {
        HttpResponse<String> response = HTTP.send(request(path, json).build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() != 200) {
            throw new IOException(
                    name + " answered " + path + " with " + response.statusCode() + ": " + response.body());
        }
        return response.body();
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
    }
}
