package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;

/** Passes connections on to a test's own server, until it ends them all with a close or a reset. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Thread acceptor;

    Relay(int port) throws IOException {
        acceptor = untilClosed(() -> {
            while (true) {
                Socket client = keep(listener.accept());
                Socket server = keep(new Socket(InetAddress.getLoopbackAddress(), port));
                copy(client, server);
                copy(server, client);
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    void cut(boolean reset) throws IOException {
        listener.close();
        assertDoesNotThrow(() -> acceptor.join());
        for (Socket socket : sockets) {
            try (socket) {
                socket.setSoLinger(reset, 0);
            } catch (SocketException alreadyClosed) {
                assertTrue(socket.isClosed(), alreadyClosed::toString);
            }
        }
    }

    @Override
    public void close() throws IOException {
        cut(false);
    }

    private Socket keep(Socket socket) throws IOException {
        sockets.add(socket);
        socket.setTcpNoDelay(true);
        return socket;
    }

    private static void copy(Socket from, Socket to) {
        untilClosed(() -> {
            try (from;
                    to) {
                return from.getInputStream().transferTo(to.getOutputStream());
            }
        });
    }

    private static Thread untilClosed(Callable<?> work) {
        return Thread.startVirtualThread(new FutureTask<>(work));
    }
}
