package dev.weft.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The limit: Helidon reads each body and sends an answer that was made at start-up. */
public final class StoredBytesServer {
    private StoredBytesServer() {}

    public static void main(String[] args) throws IOException {
        Map<String, JacksonServer.Answer> stored = new HashMap<>();
        for (var call : JacksonServer.answers().entrySet()) {
            byte[] answer = call.getValue().to(Wrk.rpc(call.getKey()).body().getBytes(UTF_8));
            stored.put(call.getKey(), body -> answer);
        }
        JacksonServer.serve(Integer.parseInt(args[1]), stored);
    }
}
