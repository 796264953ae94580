package dev.weft.redis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ServerSocketFactory;

/** A proxy on loopback in front of a Redis, which can end TLS and break in several ways. */
final class Relay implements AutoCloseable {
    enum Mode {
        PASS,
        /** Closes each connection at once. */
        REFUSE,
        /** Keeps connections open, and loses all replies. */
        SILENT,
        /** Closes a connection in place of its next reply, once. */
        CUT_REPLY
    }

    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ServerSocket server;
    private final int target;
    private volatile Mode mode = Mode.PASS;

    Relay(int target) throws IOException {
        this(target, ServerSocketFactory.getDefault());
    }

    Relay(int target, ServerSocketFactory factory) throws IOException {
        this.target = target;
        this.server = factory.createServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
        Thread.ofPlatform().daemon().start(this::accept);
    }

    int port() {
        return server.getLocalPort();
    }

    String url() {
        return "redis://127.0.0.1:" + port();
    }

    void set(Mode mode) {
        this.mode = mode;
        if (mode == Mode.REFUSE) {
            sockets.forEach(this::close);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        set(Mode.REFUSE);
    }

    private void accept() {
        try {
            while (true) {
                Socket client = server.accept();
                Socket redis = new Socket("127.0.0.1", target);
                sockets.addAll(List.of(client, redis));
                Thread.ofPlatform().daemon().start(() -> pump(client, redis, false));
                Thread.ofPlatform().daemon().start(() -> pump(redis, client, true));
            }
        } catch (IOException closed) {
            sockets.forEach(this::close);
        }
    }

    private void pump(Socket from, Socket to, boolean replies) {
        byte[] buffer = new byte[16_384];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            for (int n; mode != Mode.REFUSE && (n = from.getInputStream().read(buffer)) > 0; ) {
                if (replies && mode == Mode.CUT_REPLY) {
                    mode = Mode.PASS;
                    return;
                }
                if (!replies || mode != Mode.SILENT) {
                    to.getOutputStream().write(buffer, 0, n);
                }
            }
        } catch (IOException ended) {
            sockets.remove(from);
        }
    }

    private void close(Socket socket) {
        try {
            sockets.remove(socket);
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
