package dev.weft.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.List;

/** REST, WebSocket and SSE, beside oRPC's. */
final class Transports {
    private static final int IN_FLIGHT = 32;
    private static final int EVENTS = 10_000;
    private static final int TAIL = 256;

    private Transports() {}

    static void run(Options options) throws Exception {
        Server.pinSelf();
        try (Server weft = Server.weft("512m");
                Server orpc = Server.orpc()) {
            List<Server> servers = List.of(weft, orpc);
            Wrk rest = new Wrk(
                    "/api/bench/order",
                    JacksonServer.JSON
                            .readTree(Wrk.rpc("order").body())
                            .get("json")
                            .toString());
            rest.compare(servers);
            Sample[][] medians =
                    Sample.medians(servers, List.of(rest, Transports::socketCalls, Transports::events), options);
            Sample.print(
                    "A second (p99 in ms)",
                    List.of("REST `order`", "WebSocket `order`", "SSE events"),
                    servers,
                    medians);
        }
    }

    /** Keeps 32 calls in flight on one socket. */
    private static Sample socketCalls(Server server, int seconds) throws IOException {
        String rest =
                "\",\"p\":{\"u\":\"/bench/order\",\"b\":" + Wrk.rpc("order").body() + "}}";
        try (var socket = new RawSocket(server)) {
            long start = System.nanoTime();
            int sent = 0;
            int answered = 0;
            while (System.nanoTime() - start < seconds * 1_000_000_000L) {
                while (sent - answered < IN_FLIGHT) {
                    socket.send("{\"i\":\"" + sent++ + rest);
                }
                expect(socket.receive(), "totalCents");
                answered++;
            }
            return rate(answered, start);
        }
    }

    /** Reads streams of 10,000 events, one after the other. */
    private static Sample events(Server server, int seconds) throws IOException {
        long start = System.nanoTime();
        long events = 0;
        while (System.nanoTime() - start < seconds * 1_000_000_000L) {
            try (Socket socket = openStream(server, "/rpc/streams/count", "{\"json\":{\"to\":" + EVENTS + "}}")) {
                expect(tailOf(socket.getInputStream()), "\"sent\":" + EVENTS);
                events += EVENTS;
            }
        }
        return rate(events, start);
    }

    /** Reads a chunked response to its end, and returns its last bytes. */
    private static String tailOf(InputStream in) throws IOException {
        byte[] buffer = new byte[1 << 16];
        String tail = "";
        while (!tail.endsWith("\r\n0\r\n\r\n")) {
            int count = in.read(buffer);
            if (count < 0) {
                throw new EOFException("The stream was cut after " + tail);
            }
            int kept = Math.min(count, TAIL);
            tail = tail.substring(Math.max(0, tail.length() + kept - TAIL))
                    + new String(buffer, count - kept, kept, UTF_8);
        }
        return tail;
    }

    static Socket openStream(Server server, String path, String json) throws IOException {
        Socket socket = server.connect();
        String head =
                "POST " + path + " HTTP/1.1\r\nhost: 127.0.0.1\r\ncontent-type: application/json\r\ncontent-length: ";
        socket.getOutputStream().write((head + json.length() + "\r\n\r\n" + json).getBytes(UTF_8));
        return socket;
    }

    private static void expect(String answer, String part) throws IOException {
        if (answer.lastIndexOf(part) < 0) {
            throw new IOException("Expected " + part + " in " + answer.substring(Math.max(0, answer.length() - 500)));
        }
    }

    private static Sample rate(long count, long start) {
        return new Sample(count * 1e9 / (System.nanoTime() - start), Double.NaN);
    }
}
