package dev.weft.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.weft.http.Headers;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;

/** One HTTP/1.1 connection to a test's own server, written and read by hand. */
final class Wire implements AutoCloseable {
    private final Socket socket;
    private final InputStream in;

    record Head(int status, Headers headers) {
        String header(String name) {
            return headers.first(name).orElse("");
        }
    }

    record Reply(Head head, String text) {
        int status() {
            return head.status();
        }
    }

    Wire(int port) throws IOException {
        this(new Socket("127.0.0.1", port));
    }

    Wire(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(20_000);
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
    }

    Wire send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return this;
    }

    Wire start(String methodAndTarget, String... headers) throws IOException {
        String lines = Arrays.stream(headers).map(header -> header + "\r\n").collect(Collectors.joining());
        return send(methodAndTarget + " HTTP/1.1\r\nhost: localhost\r\n" + lines + "\r\n");
    }

    Wire post(String target, String body) throws IOException {
        return start("POST " + target, "content-type: application/json", "content-length: " + body.length())
                .send(body);
    }

    Wire sendChunk(String text) throws IOException {
        return send(Integer.toHexString(text.length()) + "\r\n" + text + "\r\n");
    }

    Wire upgrade(String target) throws IOException {
        start(
                "GET " + target,
                "connection: Upgrade",
                "upgrade: websocket",
                "sec-websocket-version: 13",
                "sec-websocket-key: AAAAAAAAAAAAAAAAAAAAAA==");
        assertEquals(101, head().status());
        return this;
    }

    /** Sends a WebSocket text message, with a mask of zeros. */
    Wire sendMessage(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        socket.getOutputStream()
                .write(ByteBuffer.allocate(14 + bytes.length)
                        .putShort((short) 0x81FF)
                        .putLong(bytes.length)
                        .putInt(0)
                        .put(bytes)
                        .array());
        return this;
    }

    /** Returns the content of the next short WebSocket frame that is not a ping. */
    String message() throws IOException {
        DataInputStream data = new DataInputStream(in);
        boolean ping = data.readUnsignedByte() == 0x89;
        int length = data.readUnsignedByte();
        String text = text(length == 126 ? data.readUnsignedShort() : length);
        return ping ? message() : text;
    }

    Head head() throws IOException {
        int status = Integer.parseInt(line().split(" ")[1]);
        Headers headers = Headers.empty();
        for (String line = line(); !line.isEmpty(); line = line()) {
            String[] pair = line.split(":", 2);
            headers = headers.plus(pair[0], pair[1].strip());
        }
        return new Head(status, headers);
    }

    Reply reply() throws IOException {
        Head head = head();
        if (head.header("transfer-encoding").isEmpty()) {
            return new Reply(head, text(Integer.parseInt(head.header("content-length"))));
        }
        return new Reply(head, rest());
    }

    /** Reads chunks up to the last one, and fails if the connection ends before it. */
    String rest() throws IOException {
        StringBuilder text = new StringBuilder();
        for (String chunk = chunk(); !chunk.isEmpty(); chunk = chunk()) {
            text.append(chunk);
        }
        return text.toString();
    }

    String until(Predicate<String> enough) throws IOException {
        String text = "";
        while (!enough.test(text)) {
            String chunk = chunk();
            assertFalse(chunk.isEmpty(), "The body ended after " + text);
            text += chunk;
        }
        return text;
    }

    /** Reads until the server closes the connection, and returns the number of bytes before that. */
    long awaitClose() throws IOException {
        try {
            return in.transferTo(OutputStream.nullOutputStream());
        } catch (SocketException | SSLException reset) {
            return 0;
        }
    }

    void reset() throws IOException {
        socket.setSoLinger(true, 0);
        socket.close();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private String chunk() throws IOException {
        String text = text(Integer.parseInt(line(), 16));
        line();
        return text;
    }

    private String text(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return new String(bytes, UTF_8);
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int b = in.read(); b != '\n'; b = in.read()) {
            if (b < 0) {
                throw new EOFException();
            }
            line.append((char) b);
        }
        return line.toString().strip();
    }
}
