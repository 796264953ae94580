package dev.weft.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Call;
import dev.weft.Route;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.peer.MessageChannel;
import dev.weft.peer.PeerServer;
import dev.weft.schema.Blob;
import dev.weft.server.Logs;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The parsers together, as a client meets them: a damaged request is served or refused, and is never the server's fault. */
class MountFuzzTest {
    private static final Procedures<Object, Object> BASE = Procedures.create();
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data; boundary=b";
    private static final String ENVELOPE = """
            {"json":{"id":"é","big":"12","at":"2020-01-02T03:04:05.678Z","tags":["a"],"counts":[[1,2.5]],"link":"http://a/b",\
            "like":"/a+/i"},"meta":[[0,"big"],[1,"at"],[6,"tags"],[7,"counts"],[4,"link"],[5,"like"]]}""";
    private static final String EVENTS =
            ": hi\nid: 1\nretry: 5\ndata: {\"json\":[\"1\"],\"meta\":[[0,0]]}\n\nevent: error\ndata: {\"json\":{\"code\":\"A\"}}\n\n";
    private static final String FILE =
            "--b\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"a.txt\"; filename*=utf-8''%%C3%%A9\r\n"
                    + "Content-Type: text/plain; charset=utf-8\r\n\r\nabc\r\n--b--\r\n";
    private static final String TEXT = "--b\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n";
    private static final String RPC_UPLOAD =
            TEXT.formatted("data", "{\"json\":{\"id\":\"a\",\"files\":[{}]},\"maps\":[[\"files\",0]]}")
                    + FILE.formatted("0");
    private static final List<String> WORDS = List.of((""
                    + "[ ] { } [] {} [0] [9999] [a] , : \" \\ % %00 %FF %5B & = + / .. - . 0 -1 1e999 1e-999 99999999999999999999 "
                    + "null true \\ud800 \\u0000 \r\n \n\n -- ;charset=utf-16 ;charset=x ;q=0 * id files json meta maps data event: done")
            .split(" ", -1));

    record Item(
            String id,
            Optional<BigInteger> big,
            Optional<Instant> at,
            Optional<Set<String>> tags,
            Optional<Map<Integer, BigDecimal>> counts,
            Optional<URI> link,
            Optional<Pattern> like,
            Optional<List<Blob>> files) {}

    record Search(String id, Optional<String> text) {}

    private record Sample(String method, String target, String type, String body, String... headers) {}

    private static final Router<Object> ROUTER = Router.of(
                    "any", BASE.input(Object.class).output(Object.class).handler(Call::input))
            .with(
                    "read",
                    BASE.get("/read").input(Object.class).output(Object.class).handler(Call::input))
            // It does not echo, since an answer with a file is a form, and that cannot carry every key.
            .with(
                    "describe",
                    BASE.input(Object.class).output(String.class).handler(call -> String.valueOf(call.input())))
            .with("item", BASE.input(Item.class).output(Item.class).handler(Call::input))
            .with(
                    "search",
                    BASE.get("/search/{id}")
                            .input(Search.class)
                            .output(Search.class)
                            .handler(Call::input))
            .with(
                    "parts",
                    BASE.post("/parts/{id}")
                            .route(Route::withDetailedInput)
                            .input(Object.class)
                            .output(Object.class)
                            .handler(Call::input))
            .with("file", BASE.input(Blob.class).output(Blob.class).handler(Call::input))
            .with(
                    "count",
                    BASE.inputEvents(Object.class)
                            .output(Integer.class)
                            .handler(call -> call.input().toList().size()));

    private static final List<Sample> SAMPLES = List.of(
            new Sample("POST", "/rpc/any", JSON, ENVELOPE),
            new Sample("POST", "/rpc/item", JSON + "; charset=utf-8", ENVELOPE),
            new Sample("GET", "/rpc/read?data=%7B%22json%22:[%221%22],%22meta%22:[[0,0]]%7D", JSON, ""),
            new Sample("POST", "/rpc/any", MULTIPART, RPC_UPLOAD),
            new Sample("POST", "/rpc/item", MULTIPART, RPC_UPLOAD),
            new Sample("POST", "/rpc/count", "text/event-stream", EVENTS, "last-event-id", "7"),
            new Sample("POST", "/api/count", "text/event-stream", EVENTS),
            new Sample("GET", "/api/read?a[b][0]=1&a[b][]=%C3%A9&c=1&c=2", JSON, ""),
            new Sample("GET", "/api/search/a%20b?text=a&filter[x][]=1", JSON, ""),
            new Sample("POST", "/api/any", FORM + "; charset=utf-8", "a[b][0]=1&a[c]=%C3%A9+x&d[]=2"),
            new Sample("POST", "/api/describe", MULTIPART, TEXT.formatted("a[b]", "1") + FILE.formatted("a[c][]")),
            new Sample("POST", "/api/item", MULTIPART, TEXT.formatted("id", "a") + FILE.formatted("files[0]")),
            new Sample(
                    "POST",
                    "/api/item",
                    JSON,
                    "{\"id\":\"a\",\"big\":\"1\",\"at\":\"2020-01-02T03:04:05Z\",\"tags\":[\"a\"]}"),
            new Sample("POST", "/api/parts/7?a[]=1", JSON, "{\"a\":[1.5,null]}", "cookie", "a=%C3%A9; b=\"2\""),
            new Sample(
                    "POST",
                    "/api/file",
                    "image/png",
                    "abc",
                    "content-disposition",
                    "inline; filename=\"a\\\"\"; filename*=UTF-8'en'%C3%A9"));

    private final Mount rpc = Mounts.rpc("/rpc", ROUTER).build();
    private final Mount rest = Mounts.rest("/api", ROUTER).build();
    private final Random random = Fuzz.random(7);
    private final Logs logs = new Logs();

    @AfterEach
    void close() {
        logs.close();
    }

    /** Takes and gives one character for each byte. */
    private String damaged(String text) {
        if (random.nextInt(3) == 0) {
            return new String(Fuzz.damaged(text.getBytes(ISO_8859_1), random), ISO_8859_1);
        }
        StringBuilder result = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(result.length() + 1);
            result.replace(at, at + random.nextInt(3), WORDS.get(random.nextInt(WORDS.size())));
        }
        return result.toString();
    }

    private static String asBytes(String text) {
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    /** Leaves out the control characters that no HTTP server passes on. */
    private String damagedLine(String text) {
        return damaged(text).replaceAll("\\p{Cntrl}", "");
    }

    private Request damaged(Sample sample) {
        int part = random.nextInt(8);
        String prefix = sample.target().substring(0, "/rpc/".length());
        String target = part == 0 || sample.body().isEmpty()
                ? prefix + damagedLine(sample.target().substring(prefix.length()))
                : sample.target();
        Headers headers = Headers.of(sample.headers())
                .with("content-type", part == 1 ? damagedLine(sample.type()) : sample.type());
        if (sample.headers().length > 0 && random.nextBoolean()) {
            headers = headers.with(sample.headers()[0], damagedLine(sample.headers()[1]));
        }
        String body = part > 1 ? damaged(asBytes(sample.body())) : asBytes(sample.body());
        return Request.of(sample.method(), target, headers, new Body.Bytes(body.getBytes(ISO_8859_1)));
    }

    @Test
    void aDamagedRequestIsServedOrRefused() throws IOException {
        for (Sample sample : SAMPLES) {
            Set<Integer> kinds = new TreeSet<>();
            for (int round = 0; round < 1000; round++) {
                Request request = damaged(sample);
                String shown = request.target() + " " + request.headers() + " "
                        + new String(((Body.Bytes) request.body()).bytes(), UTF_8);
                try (Response response = (rpc.covers(request.path()) ? rpc : rest).handle(request)) {
                    response.body().readUpTo(Integer.MAX_VALUE - 8).orElseThrow();
                    kinds.add(response.status() / 100);
                    assertTrue(response.status() < 500, () -> shown + logs.messages());
                }
                assertEquals(List.of(), logs.messages(), shown);
            }
            assertEquals(Set.of(2, 4), kinds, sample.target());
        }
    }

    @Test
    void aDamagedMessageIsServedOrRefusedAndSparesItsConnection() throws Exception {
        List<String> messages = List.of(
                "{'i':1,'p':{'u':'/item','h':{'a':['1'],'b':'2'},'b':" + asBytes(ENVELOPE) + "}}",
                "{'i':2,'p':{'u':'http://h/read?data=%7B%22json%22:1%7D','m':'GET'}}",
                "{'i':3,'p':{'u':'/item','h':{'content-type':'" + MULTIPART + "'}}}\u00FF" + RPC_UPLOAD,
                "{'i':4,'p':{'u':'/count','h':{'content-type':'text/event-stream'}}}",
                "{'i':4,'t':3,'p':{'e':'message','d':{'json':'1','meta':[[0]]},'m':{'id':'a','retry':5,'comments':['c']}}}",
                "{'i':4,'t':3,'p':{'e':'error','d':{'json':{'defined':false,'code':'A','status':400,'message':'m'}}}}",
                "{'i':4,'t':3,'p':{'e':'done','d':{'json':1}}}");
        for (int round = 0; round < 500; round++) {
            MessageChannel.Pair pair = MessageChannel.pair();
            PeerServer server = PeerServer.accept(rpc, Request.of("GET", "/ws"));
            Thread serving = Thread.startVirtualThread(() -> server.serve(pair.server()));
            List<String> sent = new ArrayList<>();
            messages.forEach(message ->
                    sent.add(random.nextBoolean() ? damaged(message.replace('\'', '"')) : message.replace('\'', '"')));
            sent.add("{\"i\":\"last\",\"p\":{\"u\":\"/any\"}}");
            try (MessageChannel client = pair.client()) {
                for (String message : sent) {
                    client.send(new MessageChannel.Message(message.getBytes(ISO_8859_1), true));
                }
                String answer;
                do {
                    answer = new String(client.receive().bytes(), UTF_8);
                    assertFalse(answer.contains("\"s\":5"), answer + sent);
                } while (!answer.startsWith("{\"i\":\"last\""));
            }
            serving.join();
            assertEquals(List.of(), logs.messages(), sent::toString);
        }
    }
}
