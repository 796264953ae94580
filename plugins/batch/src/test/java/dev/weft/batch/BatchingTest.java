package dev.weft.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.server.Mounts;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BatchingTest {
    private final Shop shop = new Shop();
    private Mount mount = shop.mount().plugin(Batching.create()).build();

    private record Reply(int status, Headers headers, String text) {}

    private static String item(String path, String rest) {
        return "{\"url\":\"http://host/rpc/" + path + '"' + (rest.isEmpty() ? "" : "," + rest.replace('\'', '"')) + '}';
    }

    private static String array(String... items) {
        return '[' + String.join(",", items) + ']';
    }

    private static Request request(String mode, String json, String... headers) {
        return Request.of(
                "POST",
                "/rpc/any/__batch__",
                Headers.of(headers).plus("x-orpc-batch", mode),
                new Body.Bytes(json.getBytes(UTF_8)));
    }

    private Reply post(String json, String... headers) {
        return send(request("buffered", json, headers));
    }

    private Reply get(String query) {
        return send(Request.of("GET", "/rpc/x?" + query).withHeader("x-orpc-batch", "buffered"));
    }

    private Reply send(Request request) {
        try (Response response = mount.handle(request)) {
            String text = response.body() instanceof Body.Events events
                    ? String.join("\n", events.frames().map(BatchingTest::text).toList())
                    : new String(((Body.Bytes) response.body()).bytes(), UTF_8);
            return new Reply(response.status(), response.headers(), text.replace('"', '\''));
        }
    }

    private static String text(Frame frame) {
        return frame.kind() + " " + new String(frame.data(), UTF_8).replace('"', '\'');
    }

    private static void assertHas(String part, Reply reply) {
        assertTrue(reply.text().contains(part), reply.text());
    }

    @Test
    void bothModesHaveTheWireFormatOfOrpc() {
        String batch = array(item("echo", "'body':{'json':'1','meta':[[0]]}"));
        String answer = "{'index':0,'status':200,'body':{'json':'1','meta':[[0]]}}";

        assertEquals(new Reply(207, BatchFormat.JSON, array(answer)), post(batch));
        for (String mode : List.of("streaming", "anything")) {
            assertEquals(
                    new Reply(207, Headers.of("content-type", "text/event-stream"), "MESSAGE " + answer),
                    send(request(mode, batch)));
        }
    }

    @Test
    void bodiesOfEveryKindReachTheirCallUnchanged() {
        mount = shop.mount()
                .plugin(Batching.create().status(200))
                .intercept((call, next) -> Response.of(200, call.headers(), call.body()))
                .build();

        for (String body : List.of(
                "1.10", "-12345678901234567890123", "'é\\u0041\\n✓'", "null", "true", "[]", "{ 'a' : [1,{}] }")) {
            for (String rest : List.of("'body':" + body, "'body' : " + body + " ,'other':[{}]")) {
                Reply reply = post('\uFEFF' + array(item("echo", rest)));

                assertEquals(new Reply(200, BatchFormat.JSON, "[{'index':0,'status':200,'body':" + body + "}]"), reply);
            }
        }
    }

    @Test
    void anEmptyBatchIsAnsweredAtOnce() {
        assertEquals("[]", post("[]").text());
        assertEquals("", send(request("streaming", "[]")).text());
    }

    @Test
    void aFastResultDoesNotWaitForASlowOne() {
        try (Response response =
                mount.handle(request("streaming", array(item("hold", "'body':{'json':'slow'}"), item("fail", ""))))) {
            Iterator<String> results = ((Body.Events) response.body())
                    .frames()
                    .map(BatchingTest::text)
                    .iterator();

            assertTrue(results.next().startsWith("MESSAGE {'index':1,'status':409,"));
            shop.release.countDown();
            assertEquals("MESSAGE {'index':0,'status':200,'body':{'json':'slow'}}", results.next());
            assertFalse(results.hasNext());
        }
    }

    @Test
    void allCallsEndWhenTheClientLeaves() throws Exception {
        String hold = item("hold", "'body':{'json':''}");
        Response unread = mount.handle(request("streaming", array(hold, hold)));
        shop.holding.acquire(2);
        unread.close();
        assertEquals(2, shop.interrupted.drainPermits());

        Request buffered = request("buffered", array(hold, hold));
        var reply = new FutureTask<>(() -> send(buffered));
        Thread.ofVirtual().start(reply);
        shop.holding.acquire(2);
        buffered.cancellation().cancel();
        assertHas("'status':499", reply.get());
        assertEquals(2, shop.interrupted.drainPermits());
    }

    @Test
    void nothingRunsInABatchThatIsTooLarge() {
        // docs:start batch-server
        Mounts batching = shop.mount().plugin(Batching.create().maxCalls(20));
        // docs:end batch-server
        mount = batching.limits(Limits.defaults().withBodyBytes(1000)).build();

        Reply many = post(array(Collections.nCopies(21, item("fail", "")).toArray(String[]::new)));
        Reply large = post(array(item("fail", "'body':'" + "x".repeat(1000) + "'")));

        assertEquals(List.of(413, 413), List.of(many.status(), large.status()));
        assertHas("20 calls", many);
        assertHas("1000 bytes", large);
        assertEquals(List.of(), shop.ran);
        assertEquals(
                207,
                post(array(Collections.nCopies(20, item("fail", "")).toArray(String[]::new)))
                        .status());
    }

    @Test
    void eachLimitCanBeReachedButNotPassed() {
        IntFunction<String> calls =
                count -> array(Collections.nCopies(count, item("echo", "")).toArray(String[]::new));
        assertLimit(10, calls, 413, "10 calls");
        assertLimit(4 * 1024 * 1024, size -> ("%-" + size + "s").formatted(calls.apply(1)), 413, "4194304 bytes");
        assertLimit(
                1000,
                count -> array(item("echo", "'headers':{'a':[" + "'',".repeat(count - 1) + "'']}")),
                400,
                "1000 (pairs)");
        assertLimit(
                128,
                depth -> array(item("echo", "'body':{'json':" + "[".repeat(depth) + "]".repeat(depth) + "}")),
                207,
                "limit of 128");
    }

    private void assertLimit(int limit, IntFunction<String> batch, int status, String cause) {
        assertHas("'index':0,'status':200", post(batch.apply(limit)));
        Reply past = post(batch.apply(limit + 1));
        assertEquals(status, past.status(), past.text());
        assertHas(cause, past);
    }

    @Test
    void aDamagedBatchIsServedOrRefusedAndNeverAFault() {
        byte[] whole = array(
                        item(
                                "echo?a=%C3%A9",
                                "'method':'POST','headers':{'a':['1'],'b':'2'},'body':{'json':['1'],'meta':[[0,0]]}"),
                        item("read?data={%22json%22:%22x%22}#part", "'method':'GET'"))
                .getBytes(UTF_8);
        byte[] alphabet = "{}[]\":,\\/%?#0 ".getBytes(UTF_8);
        Random random = new Random(Long.getLong("weft.fuzz.seed", 1));
        Set<Integer> statuses = new HashSet<>();
        for (int round = 0; round < 3000; round++) {
            byte[] damaged = whole.clone();
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                damaged[random.nextInt(damaged.length)] =
                        random.nextInt(4) == 0 ? (byte) random.nextInt() : alphabet[random.nextInt(alphabet.length)];
            }
            Reply reply = send(request("buffered", "").withBody(new Body.Bytes(damaged)));
            statuses.add(reply.status());
            assertFalse(reply.text().contains("'status':5"), () -> new String(damaged, UTF_8));
        }
        assertEquals(Set.of(207, 400), statuses);
    }

    @Test
    void nothingRunsInAMalformedBatch() {
        String good = item("fail", "");
        List<String> bad = List.of(
                "null",
                "{}",
                "{\"url\":\"/rpc/echo\"}",
                "{\"url\":1}",
                item("echo", "'method':'A B'"),
                item("echo", "'headers':[]"),
                item("echo", "'headers':{'a b':'1'}"),
                item("echo", "'headers':{'a':1}"),
                item("echo", "'headers':{'a':'x\\r\\ny: 1'}"),
                item("echo", "'headers':{'a':[" + "'',".repeat(1000) + "'']}"),
                item("echo", "'body':{"),
                item("echo", "'body':" + "[".repeat(10_000) + "]".repeat(10_000)));

        for (String json : Stream.concat(
                        bad.stream().map(item -> array(good, item)),
                        Stream.of("", "{}", "[", '[' + good, array(good) + "[]"))
                .toList()) {
            Reply reply = post(json);

            assertEquals(400, reply.status(), json);
            assertHas("'Invalid batch request: ", reply);
        }
        for (String query : List.of("", "other=[]", "batch=%zz", "batch=%5B%7B%22url%22:%22http://h/%FF%22%7D%5D")) {
            assertEquals(400, get(query).status(), query);
        }
        assertEquals(
                405,
                send(request("buffered", array(good)).withTarget("HEAD", "/rpc/x"))
                        .status());
        assertEquals(List.of(), shop.ran);
    }

    @Test
    void aGetBatchRunsOnlyGetCallsOfGetProcedures() {
        String batch = array(
                item("read?data={%22json%22:%22é+|%22}#part", ""),
                item("fail", ""),
                item("fail", "'method':'POST'"),
                item("read", "'method':'post'"));

        Reply reply = get("batch=ignored&batch=" + URLEncoder.encode(batch, UTF_8) + "&x=1");

        assertHas("{'index':0,'status':200,'body':{'json':'é |'}}", reply);
        List.of(1, 2, 3).forEach(index -> assertHas("{'index':" + index + ",'status':405,", reply));
        assertEquals(List.of("read"), shop.ran);
    }

    @Test
    void anItemCannotLeaveThePrefixOrNestABatch() {
        String nested =
                item("echo/__batch__", "'headers':{'x-orpc-batch':'buffered'},'body':[{'url':'http://host/rpc/fail'}]");
        for (String item : List.of(
                "{\"url\":\"http://host/fail\"}",
                "{\"url\":\"http://host/rpcfail\"}",
                "{\"url\":\"http://host\"}",
                item("missing", ""),
                nested)) {
            assertEquals(
                    "[{'index':0,'status':404,'body':'No procedure matched'}]",
                    post(array(item)).text());
        }
        assertEquals(List.of(), shop.ran);
    }

    @Test
    void anItemOverridesOnlyWhatNoProxyOrBrowserSets() {
        for (String name : List.of(
                "cookie",
                "host",
                "origin",
                "forwarded",
                "x-forwarded-for",
                "x-real-ip",
                "sec-fetch-site",
                "authorization",
                "x-tenant")) {
            boolean settable = name.equals("authorization") || name.equals("x-tenant");
            String asking = "'body':{'json':'" + name + "'}";
            String setting =
                    array(item("header", asking + ",'headers':{'" + name.toUpperCase(Locale.ROOT) + "':['own']}"));

            assertHas("'outer'", post(array(item("header", asking)), name, "outer"));
            assertHas(settable ? "'own'" : "'outer'", post(setting, name, "outer"));
            assertHas(settable ? "'own'" : "'none'", post(setting));
        }
    }

    @Test
    void aFileOrStreamFailsItsOwnItemAndIsNotRunIfThatIsKnown() {
        Reply reply = post(array(item("file", ""), item("stream", ""), item("untypedFile", ""), item("echo", "")));

        List.of(0, 1, 2)
                .forEach(index ->
                        assertHas("{'index':" + index + ",'status':500,'body':'Batch responses do not support", reply));
        assertHas("{'index':3,'status':200,", reply);
        assertEquals(Set.of("untypedFile", "echo"), Set.copyOf(shop.ran));
    }

    @Test
    void cookiesAreSetByABufferedBatchAndNoScriptSeesAnHttpOnlyOne() {
        String headers = "'headers':{'x-a':'1','set-cookie':['theme=dark; Path=/','lang=en; Path=/']}";
        Reply buffered = post(array(item("login", "")));
        List<String> warnings = new ArrayList<>();
        Logger log = Logger.getLogger("dev.weft");
        log.setFilter(record -> !warnings.add(record.getMessage()));
        Reply streamed;
        try {
            streamed = send(request("streaming", array(item("login", ""), item("login", ""))));
        } finally {
            log.setFilter(null);
        }

        assertEquals(
                List.of("sid=secret; Path=/; HttpOnly", "theme=dark; Path=/", "lang=en; Path=/"),
                buffered.headers().all("set-cookie"));
        assertEquals(Optional.empty(), buffered.headers().first("x-a"));
        assertHas(headers, buffered);
        assertHas(headers, streamed);
        assertEquals(1, warnings.size());
        assertTrue(warnings.getFirst().contains("buffered mode"));
    }

    @Test
    void interceptorsSeeEachCallWithTheAttributesAndThreadLocalsOfTheExchange() {
        ThreadLocal<String> user = new ThreadLocal<>();
        mount = shop.mount()
                .intercept((call, next) -> Response.of(
                        401,
                        Headers.empty(),
                        new Body.Bytes(
                                (call + " " + call.attributes().all(Integer.class) + user.get()).getBytes(UTF_8))))
                .plugin(Batching.create())
                .plugin(setup -> setup.wrapTasks(task -> {
                    String carried = user.get();
                    return () -> {
                        user.set(carried);
                        task.run();
                    };
                }))
                .build();
        user.set("Ada");

        Reply reply =
                send(request("buffered", array(item("a\\nb", "'method':'PUT'"))).withAttribute(7));

        assertEquals("[{'index':0,'status':401,'body':'PUT /rpc/a%0Ab [7]Ada'}]", reply.text());
    }

    @Test
    void settingsAreChecked() {
        assertThrows(IllegalArgumentException.class, () -> Batching.create().maxCalls(0));
        assertThrows(IllegalArgumentException.class, () -> Batching.create().status(204));
    }
}
