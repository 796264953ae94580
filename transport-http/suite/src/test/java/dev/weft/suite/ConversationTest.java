package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.RpcException;
import dev.weft.http.Limits;
import dev.weft.stream.EventStream;
import dev.weft.suite.Samples.Tick;
import java.util.Iterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What needs an answer while the input is still open, which the JDK's HTTP client cannot take. */
@ParameterizedClass
@EnumSource(names = {"IN_PROCESS", "MEMORY_PAIR", "WEBSOCKET"})
class ConversationTest {
    @RegisterExtension
    final Logs logs = new Logs();

    private final BlockingQueue<Tick> toSend = new LinkedBlockingQueue<>();
    private final SampleClient client;
    private final EventStream<Tick> endless;

    ConversationTest(Way way) {
        client = new SampleClient(way, Limits.defaults());
        endless = EventStream.<Tick>generate(out -> {
                    while (true) {
                        out.emit(toSend.take());
                    }
                })
                .onClose(client.tracker.open());
    }

    @AfterEach
    void theCallAndItsInputHaveEnded() {
        client.close();
    }

    @Test
    void eachEventIsAnsweredBeforeTheNextIsSent() {
        try (EventStream<Tick> stream = client.api.successors(endless)) {
            Iterator<Tick> answers = stream.iterator();
            for (int n = 1; n < 20; n++) {
                toSend.add(new Tick(n));
                assertEquals(new Tick(n + 1), answers.next());
            }
        }
    }

    @Test
    void anErrorEndsAnInputThatWouldNeverEnd() {
        toSend.add(new Tick(0));
        assertEquals(
                400,
                assertThrows(RpcException.class, () -> client.api.sum(endless)).status());
    }

    @Test
    void anErrorInTheOutputEndsTheInput() {
        toSend.add(new Tick(0));
        assertEquals(
                400,
                assertThrows(
                                RpcException.class,
                                () -> client.api.successors(endless).toList())
                        .status());
    }
}
