package dev.weft.suite;

import static dev.weft.suite.Scripted.events;
import static dev.weft.suite.Scripted.message;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Body;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What only the JDK's server needs. */
class JdkServerTest {
    @RegisterExtension
    final Logs logs = new Logs();

    @Test
    void aStreamEndsWhileItsInputIsOpenAndItsConnectionIsNotReused() throws IOException {
        Scripted mount = new Scripted("/m");
        mount.script = request -> {
            try (InputStream in = ((Body.Streamed) request.body()).source().open()) {
                String first = Character.toString(in.read());
                return events(out -> out.emit(message(first)));
            }
        };
        try (Host.Running server = Host.JDK.start(mount);
                Wire wire = new Wire(server.port())) {
            Wire.Reply reply = wire.start("POST /m/a", "content-type: text/event-stream", "transfer-encoding: chunked")
                    .sendChunk("a")
                    .reply();
            assertTrue(reply.text().endsWith("data: a\n\n"), reply.text());
            assertEquals("close", reply.head().header("connection"));
        }
    }
}
