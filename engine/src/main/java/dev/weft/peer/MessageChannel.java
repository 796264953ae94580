package dev.weft.peer;

import java.io.IOException;

/**
 * One end of a connection that carries whole messages in order, both ways. Implement it to run calls over a pipe, a queue
 * or another WebSocket library.
 *
 * <p>One thread receives while one other thread sends. Neither runs a procedure, so cancelling a call never interrupts them.
 */
public interface MessageChannel extends AutoCloseable {
    /**
     * One message.
     *
     * @param bytes the content, not copied
     * @param binary false if the content is UTF-8 text
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Message(byte[] bytes, boolean binary) {}

    /**
     * Two ends that are connected to each other.
     *
     * @param client the end for a {@link PeerTransport}
     * @param server the end for a {@link PeerServer}
     */
    record Pair(MessageChannel client, MessageChannel server) {}

    /** Returns two ends that are connected in memory. A sender waits while its receiver is 16 messages behind. */
    static Pair pair() {
        return MemoryChannel.pair();
    }

    /**
     * Waits for the next message.
     *
     * @throws IOException when none will come, because either end has closed or the connection has failed
     */
    Message receive() throws IOException;

    /**
     * Sends a message, waiting while the other end is behind. The channel may hold it until {@link #flush}.
     *
     * @throws IOException if the channel has closed or failed
     */
    void send(Message message) throws IOException;

    /** Passes on the messages that {@link #send} has held. It is called whenever no more are waiting. */
    default void flush() throws IOException {}

    /**
     * Tells the other end, after the last message, that the connection is ending. {@link #close} follows when
     * {@link #receive} has failed, or after a second. By default it closes the channel.
     */
    default void finish(String reason) throws IOException {
        close();
    }

    /** Ends the connection at once, and makes a waiting {@code receive} or {@code send} fail. Any thread may call it, repeatedly. */
    @Override
    void close();
}
