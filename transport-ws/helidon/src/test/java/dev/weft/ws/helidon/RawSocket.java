package dev.weft.ws.helidon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A WebSocket client that does only what a test tells it to. */
final class RawSocket implements AutoCloseable {
    static final int LAST = 0x80;

    final int status;
    private final Socket socket;
    private final DataInputStream in;

    record Received(int opcode, byte[] bytes) {
        String text() {
            return new String(bytes, UTF_8).replace('"', '\'');
        }

        String closing() {
            assertEquals(Opcode.CLOSE, opcode);
            return (((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF)) + " " + new String(bytes, 2, bytes.length - 2, UTF_8);
        }
    }

    RawSocket(int port, String target, String... headers) throws IOException {
        this(new Socket(InetAddress.getLoopbackAddress(), port), target, headers);
    }

    RawSocket(Socket socket, String target, String... headers) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(60_000);
        in = new DataInputStream(socket.getInputStream());
        List<String> lines = new ArrayList<>(List.of(
                "GET " + target + " HTTP/1.1",
                "Host: localhost:" + socket.getPort(),
                "Connection: Upgrade",
                "Upgrade: websocket",
                "Sec-WebSocket-Version: 13",
                "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA=="));
        lines.addAll(List.of(headers));
        write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
        StringBuilder head = new StringBuilder();
        while (!head.toString().endsWith("\r\n\r\n")) {
            head.append((char) in.readUnsignedByte());
        }
        status = Integer.parseInt(head.substring(9, 12));
    }

    /** Returns JSON that is written with single quotes for double ones. */
    static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    static byte[] frame(int first, byte[] payload) {
        byte[] mask = {1, 22, (byte) 133, 4};
        ByteBuffer frame = ByteBuffer.allocate(payload.length + 14).put((byte) first);
        if (payload.length < 126) {
            frame.put((byte) (0x80 | payload.length));
        } else {
            frame.put((byte) 0xFF).putLong(payload.length);
        }
        frame.put(mask);
        for (int i = 0; i < payload.length; i++) {
            frame.put((byte) (payload[i] ^ mask[i % 4]));
        }
        return Arrays.copyOf(frame.array(), frame.position());
    }

    void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    void send(int first, byte[] payload) throws IOException {
        write(frame(first, payload));
    }

    void call(int id, String path) throws IOException {
        send(LAST | Opcode.TEXT, json("{'i':" + id + ",'p':{'u':'" + path + "'}}"));
    }

    Received receive() throws IOException {
        int opcode = in.readUnsignedByte() & 0x0F;
        int length = in.readUnsignedByte();
        byte[] bytes = new byte[length == 126 ? in.readUnsignedShort() : length == 127 ? (int) in.readLong() : length];
        in.readFully(bytes);
        return new Received(opcode, bytes);
    }

    void reset() throws IOException {
        socket.setSoLinger(true, 0);
        socket.close();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
