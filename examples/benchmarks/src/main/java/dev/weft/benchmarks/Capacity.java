package dev.weft.benchmarks;

import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.jdk.HttpTransport;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Locale;

/** Shows that many streams and large files fit in small heaps. A server that runs out of memory exits, which fails the run. */
final class Capacity {
    private static final int STREAMS = 5000;
    private static final long FILE = 1L << 30;

    private Capacity() {}

    static void run() throws Exception {
        Server.pinSelf();
        System.out.printf("%n| Capacity | Result |%n|---|---|%n");
        streams();
        files();
    }

    private static void streams() throws Exception {
        var sockets = new ArrayList<Socket>();
        try (Server server = Server.weft("384m")) {
            Wrk ping = Wrk.rpc("ping");
            ping.run(server, 10);
            long idle = liveHeap(server);
            for (int i = 0; i < STREAMS; i++) {
                sockets.add(Transports.openStream(server, "/rpc/streams/hold", "{\"json\":{\"id\":\"held\"}}"));
            }
            await(server, "\"started\":" + STREAMS);
            ping.run(server, 5);
            Sample beside = ping.run(server, 5);
            long full = liveHeap(server);
            await(server, "\"ended\":0");
            long start = System.nanoTime();
            for (Socket socket : sockets) {
                socket.close();
            }
            await(server, "\"ended\":" + STREAMS);
            double freed = (System.nanoTime() - start) / 1e9;
            System.out.printf(
                    Locale.ROOT,
                    "| %,d open streams in a 384 MiB heap | %d MiB live (%d before, %d after); `ping` beside them: %s; all freed in %.1f s |%n",
                    STREAMS,
                    full,
                    idle,
                    liveHeap(server),
                    beside,
                    freed);
        }
    }

    private static void await(Server server, String counts) throws IOException, InterruptedException {
        String answer = "";
        for (int tries = 0; tries < 1200; tries++) {
            answer = server.post("/rpc/probe", "{\"json\":{\"id\":\"held\"}}");
            if (answer.contains(counts)) {
                return;
            }
            Thread.sleep(50);
        }
        throw new IOException("Expected " + counts + ", but the probe says " + answer);
    }

    /** Returns the MiB that survive a full collection. */
    private static long liveHeap(Server server) throws IOException, InterruptedException {

        String histogram = Server.output(new ProcessBuilder(
                        Server.tool("jcmd"), String.valueOf(server.process().pid()), "GC.class_histogram"))
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) >> 20;
    }

    private static void files() throws Exception {
        try (Server server = Server.java("Files", FileServer.class, "128m");
                Link link = Links.rpc(HttpTransport.of(server.uri("/rpc").toString()))
                        .limits(FileServer.LIMITS)
                        .build()) {
            FileServer.Transfers transfers = Clients.create(FileServer.Transfers.class, link);
            long start = System.nanoTime();
            long uploaded = transfers.upload(FileServer.zeros(FILE));
            long middle = System.nanoTime();
            long downloaded = FileServer.count(transfers.download(FILE));
            if (uploaded != FILE || downloaded != FILE) {
                throw new IOException(
                        "Of " + FILE + " bytes, " + uploaded + " went up and " + downloaded + " came down");
            }
            System.out.printf(
                    Locale.ROOT,
                    "| 1 GiB through a 128 MiB heap | up in %.1f s, down in %.1f s |%n",
                    (middle - start) / 1e9,
                    (System.nanoTime() - middle) / 1e9);
        }
    }
}
