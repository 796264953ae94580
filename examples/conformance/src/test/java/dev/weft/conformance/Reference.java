package dev.weft.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.http.jdk.HttpLink;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The fixture on the real oRPC server. One is started for all tests of this JVM, and ends with it. */
final class Reference {
    private static final String READY = "listening on ";
    private static String url;

    private Reference() {}

    /** Returns its address, such as {@code http://127.0.0.1:4000}. */
    static synchronized String url() {
        if (url == null) {
            try {
                url = start();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return url;
    }

    /** Returns the address of its WebSocket endpoint. */
    static String socketUrl() {
        return url().replace("http:", "ws:") + "/ws";
    }

    /** Waits until this many calls have started and ended under an id. */
    static void awaitProbe(String id, int started, int ended) throws InterruptedException {
        try (Link link = HttpLink.rpc(url() + "/rpc")) {
            FixtureApi api = Clients.create(FixtureApi.class, link);
            while (!api.probe(new Probes.Id(id)).equals(new Probes.Counts(started, ended))) {
                Thread.sleep(10);
            }
        }
    }

    private static String start() throws IOException {
        Process process = Kit.command(List.of("--serve-reference", "0")).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        BufferedReader output = process.inputReader(UTF_8);
        List<String> lines = new ArrayList<>();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith(READY)) {
                Thread.ofPlatform().daemon().start(() -> output.lines().forEach(System.err::println));
                return line.substring(READY.length());
            }
            lines.add(line);
        }
        throw new IOException("The reference server did not start:\n" + String.join("\n", lines));
    }
}
