package dev.weft.ws.helidon;

import dev.weft.peer.Heartbeat;
import dev.weft.peer.MessageChannel;
import io.helidon.webserver.ConnectionContext;
import java.io.EOFException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** An upgraded Helidon connection as a channel. Pongs have a thread of their own, so a slow reader is still heard. */
final class HelidonChannel implements MessageChannel {
    private static final System.Logger LOG = System.getLogger("dev.weft.peer");
    private static final int NORMAL = 1000;
    private static final int GOING_AWAY = 1001;
    private static final Duration LINGER = Duration.ofSeconds(1);

    private final AtomicReference<byte @Nullable []> unansweredPing = new AtomicReference<>();
    private final Semaphore ponging = new Semaphore(1);
    private final AtomicBoolean closed = new AtomicBoolean();
    private final CountDownLatch lingering = new CountDownLatch(1);
    private final ConnectionContext connection;
    private final FrameWriter writer;
    private final FrameReader reader;
    private final Heartbeat heartbeat;

    @FunctionalInterface
    private interface Write {
        void run() throws IOException;
    }

    HelidonChannel(ConnectionContext connection, int maxBytes, Duration pingInterval) {
        this.connection = connection;
        this.writer = new FrameWriter(connection.dataWriter());
        this.heartbeat = Heartbeat.start(
                pingInterval, () -> attempt(() -> writer.control(Opcode.PING, new byte[0])), this::close);
        this.reader = new FrameReader(connection.dataReader(), maxBytes, heartbeat::heard);
    }

    @Override
    public Message receive() throws IOException {
        heartbeat.listening(true);
        try {
            return nextMessage();
        } catch (RuntimeException e) {
            throw new IOException("The WebSocket was cut", e);
        } finally {
            heartbeat.listening(false);
        }
    }

    @Override
    public void send(Message message) throws IOException {
        writer.message(message.binary() ? Opcode.BINARY : Opcode.TEXT, message.bytes());
    }

    @Override
    public void flush() throws IOException {
        writer.flush();
    }

    @Override
    public void finish(String reason) throws IOException {
        writer.close(GOING_AWAY, reason);
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            heartbeat.close();
            lingering.countDown();
            writer.interruptWrite();
            try {
                connection.serverSocket().close();
            } catch (RuntimeException e) {
                LOG.log(Level.DEBUG, "A WebSocket failed to close", e);
            }
        }
    }

    private Message nextMessage() throws IOException {
        try {
            while (!closed.get()) {
                FrameReader.Received frame = reader.read();
                switch (frame.opcode()) {
                    case Opcode.TEXT, Opcode.BINARY -> {
                        return new Message(frame.bytes(), frame.opcode() == Opcode.BINARY);
                    }
                    case Opcode.PING -> answer(frame.bytes());
                    case Opcode.CLOSE -> {
                        closeSoon();
                        writer.close(NORMAL, "");
                        throw new EOFException("The client has closed the WebSocket");
                    }
                    default -> heartbeat.heard();
                }
            }
            throw new EOFException("The WebSocket was closed");
        } catch (FrameReader.Violation e) {
            closeSoon();
            writer.close(e.code, String.valueOf(e.getMessage()));
            // Closing with input unread would reset the connection, and the client might never see the reason.
            reader.skipRest();
            throw e;
        }
    }

    /** Of several pings that wait only the last is answered, so a flood of them costs one thread. */
    private void answer(byte[] ping) {
        unansweredPing.set(ping);
        if (ponging.tryAcquire()) {
            Thread.ofVirtual().name("weft-peer-pong").start(this::pong);
        }
    }

    private void pong() {
        do {
            byte[] ping = unansweredPing.getAndSet(null);
            if (ping != null) {
                attempt(() -> writer.control(Opcode.PONG, ping));
            }
            ponging.release();
        } while (unansweredPing.get() != null && ponging.tryAcquire());
    }

    /** Bounds the time that saying goodbye may take. */
    private void closeSoon() {
        Thread.ofVirtual().name("weft-peer-linger").start(() -> {
            try {
                if (!lingering.await(LINGER.toMillis(), TimeUnit.MILLISECONDS)) {
                    close();
                }
            } catch (InterruptedException e) {
                close();
            }
        });
    }

    private static void attempt(Write write) {
        try {
            write.run();
        } catch (IOException e) {
            LOG.log(Level.DEBUG, "A ping or pong could not be sent", e);
        }
    }
}
