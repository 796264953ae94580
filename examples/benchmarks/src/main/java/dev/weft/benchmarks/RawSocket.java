package dev.weft.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;

/** Just enough of a WebSocket client for messages under 64 KiB, so that the client is not what is measured. */
final class RawSocket implements AutoCloseable {
    private static final int TEXT = 0x81;
    private static final int MASKED = 0x80;
    private static final int LONG_LENGTH = 126;

    private final Socket socket;
    private final DataInputStream in;
    private final DataOutputStream out;

    RawSocket(Server server) throws IOException {
        socket = server.connect();
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1 << 16));
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
        out.writeBytes("""
                GET /ws HTTP/1.1
                host: 127.0.0.1
                connection: Upgrade
                upgrade: websocket
                sec-websocket-version: 13
                sec-websocket-key: AAAAAAAAAAAAAAAAAAAAAA==

                """.replace("\n", "\r\n"));
        out.flush();
        for (int last = 0; last != 0x0d0a0d0a; ) {
            last = last << 8 | in.readUnsignedByte();
        }
    }

    /** Sends a message of at least 126 bytes. Its mask is zero, which leaves it as it is. */
    void send(String message) throws IOException {
        byte[] bytes = message.getBytes(UTF_8);
        out.write(TEXT);
        out.write(MASKED | LONG_LENGTH);
        out.writeShort(bytes.length);
        out.writeInt(0);
        out.write(bytes);
        out.flush();
    }

    /** Returns the next text message, passing over pings. */
    String receive() throws IOException {
        while (true) {
            int kind = in.readUnsignedByte();
            int length = in.readUnsignedByte();
            byte[] payload = in.readNBytes(length == LONG_LENGTH ? in.readUnsignedShort() : length);
            if (kind == TEXT) {
                return new String(payload, UTF_8);
            }
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
