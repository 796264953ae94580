package dev.weft.internal.peer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.fuzz.Fuzz;
import dev.weft.http.Frame;
import dev.weft.http.Headers;
import dev.weft.stream.Event;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Messages are written with single quotes here, which stand for double ones. */
class MessageFormatTest {
    private static final Headers JSON = Headers.of("content-type", "application/json");

    private static byte[] bytes(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, UTF_8).replace('"', '\'');
    }

    private static PeerMessage.Open open(String message) {
        return assertInstanceOf(PeerMessage.Open.class, MessageReader.fromClient(bytes(message)));
    }

    @Test
    void defaultsAndTheJsonMediaTypeAreLeftOut() {
        assertEquals(
                "{'i':'a','p':{'u':'/echo','b':{}}}",
                text(MessageWriter.write(new PeerMessage.Open(MessageWriter.id(10), "POST", "/echo", JSON, bytes("{}")))
                        .bytes()));
        assertEquals(
                "{'i':1,'p':{}}",
                text(MessageWriter.write(new PeerMessage.Reply("1", 200, Headers.empty(), bytes("")))
                        .bytes()));
        assertEquals(
                "{'i':1,'p':{'s':404,'b':'No procedure matched'}}",
                text(MessageWriter.write(MessageWriter.unmatched("1")).bytes()));
        assertEquals(
                "{'i':1,'t':4}",
                text(MessageWriter.write(new PeerMessage.Abort("1")).bytes()));
    }

    @Test
    void aRequestMakesTheRoundTrip() {
        Headers headers = Headers.of("a", "x\"\\é", "b", "1", "b", "2");
        byte[] written = MessageWriter.write(new PeerMessage.Open("7", "GET", "/e?data=%7B", headers, bytes("")))
                .bytes();
        PeerMessage.Open open = assertInstanceOf(PeerMessage.Open.class, MessageReader.fromClient(written));
        assertEquals(
                List.of("7", "GET", "/e?data=%7B", headers, 0),
                List.of(open.id(), open.method(), open.target(), open.headers(), open.body().length));
    }

    @Test
    void anEventMakesTheRoundTripWithItsMetadata() {
        Event<Frame> event = Event.of(new Frame(Frame.Kind.MESSAGE, bytes("{'json':'ż'}")))
                .withId("\"}")
                .withRetry(Duration.ofMillis(5))
                .withComment("hi");
        byte[] written = MessageWriter.write(new PeerMessage.Item("1", event)).bytes();
        assertEquals(
                "{'i':1,'t':3,'p':{'e':'message','m':{'id':'\\'}','retry':5,'comments':['hi']},'d':{'json':'ż'}}}",
                text(written));
        Event<Frame> read = assertInstanceOf(PeerMessage.Item.class, MessageReader.fromServer(written))
                .event();
        assertEquals(event, read.withValue(event.value()));
        assertArrayEquals(event.value().data(), read.value().data());
    }

    @Test
    void aPayloadFollowsTheFirstDelimiter() {
        Headers headers = Headers.of("content-type", "multipart/form-data; boundary=B");
        byte[] payload = {(byte) 0xFF, 0, (byte) 0xFF};
        MessageWriter.Written written = MessageWriter.write(new PeerMessage.Reply("1", 200, headers, payload));
        PeerMessage.Reply reply = assertInstanceOf(PeerMessage.Reply.class, MessageReader.fromServer(written.bytes()));
        assertTrue(written.binary());
        assertEquals(headers, reply.headers());
        assertArrayEquals(payload, reply.body());
    }

    @Test
    void textTravelsAsAString() {
        byte[] written = MessageWriter.write(
                        new PeerMessage.Reply("1", 413, Headers.of("content-type", "text/plain"), bytes("too\nbig")))
                .bytes();
        assertEquals("{'i':1,'p':{'s':413,'h':{'content-type':'text/plain'},'b':'too\\nbig'}}", text(written));
        assertEquals("too\nbig", text(((PeerMessage.Reply) MessageReader.fromServer(written)).body()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'json' : [1.50, 'é😀\\'}']}", "'text'", "null", "true", "-1e999999999", "[]"})
    void aBodyIsHandedOnAsItCameWhereverItStands(String body) {
        for (String message : List.of(
                "{'i':1,'p':{'u':'/é','b':%s}}", " { 'x':{'i':2}, 'p' : { 'b' : %s , 'u':'/a' } , 'i' : 1 } ")) {
            PeerMessage.Open open = open(message.formatted(body));
            assertEquals(List.of("1", body, JSON), List.of(open.id(), text(open.body()), open.headers()));
        }
    }

    @Test
    void theLimitsOfAnEnvelopeAreLeftToItsReader() {
        for (String body : List.of("[".repeat(49_998) + "]".repeat(49_998), "9".repeat(1_000_000))) {
            assertEquals(
                    body.length(),
                    open("{'p':{'u':'/a','b':" + body + "},'i':1}").body().length);
        }
        for (String body : List.of("[".repeat(49_999) + "]".repeat(49_999) + "}}", "[".repeat(1_000_000))) {
            assertEquals(
                    new PeerMessage.Malformed(
                            "1", false, "The message is nested too deeply, or has a key that is too long"),
                    MessageReader.fromClient(bytes("{'i':1,'p':{'u':'/a','b':" + body)));
        }
    }

    @Test
    void theDataOfAnEventIsPutOnOneLine() {
        PeerMessage item = MessageReader.fromClient(bytes("{'i':1,'t':3,'p':{'e':'done','d':{\r\n}}}"));
        assertEquals("{  }", text(((PeerMessage.Item) item).event().value().data()));
    }

    @ParameterizedTest
    @CsvSource({"http://orpc/a/b?c=1,/a/b?c=1", "wss://host:1,/", "/a#b,/a"})
    void onlyThePathAndQueryOfAUrlCount(String url, String target) {
        assertEquals(target, open("{'i':1,'p':{'u':'" + url + "'}}").target());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'i':1}                                               | The message has no payload object
            {'i':1,'t':99}                                        | The message has no payload object
            {'i':1,'p':{'u':'/a','b':{]}}                         | The message is not a valid JSON object
            {'i':1,'p':{'u':'/a'}} {}                             | The message is not a valid JSON object
            {'i':1,'p':{'u':5}}                                   | The URL of a request must be a string
            {'i':1,'p':{'u':'a'}}                                 | The URL of a request must be absolute or start with a slash
            {'i':1,'p':{'u':'/a','m':'G T'}}                      | The method of a request must be a word
            {'i':1,'p':{'u':'/a','h':[]}}                         | The headers must be an object
            {'i':1,'p':{'u':'/a','h':{'a':1}}}                    | The value of a header must be a string or a list of at most 256 strings
            {'i':1,'p':{'u':'/a','h':{'a':'x\\ny'}}}              | The header a cannot hold the character U+000A. Percent-encode the value.
            {'i':1,'t':3,'p':{'e':'other'}}                       | The name of an event must be message, done or error
            {'i':1,'t':3,'p':{'e':'done','m':{'id':'a\\nb'}}}     | An event id cannot hold a line break or NUL
            {'i':1,'t':3,'p':{'e':'done','m':{'retry':1.5}}}      | The retry time of an event must be whole milliseconds
            """)
    void aBadMessageWithAnIdNamesItsFault(String message, String problem) {
        assertEquals(
                new PeerMessage.Malformed("1", message.contains("'t':3"), problem),
                MessageReader.fromClient(bytes(message)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "not json", "null", "[]", "{}", "{'i':null,'p':{'u':'/a'}}", "{'i':{},'t':4}"})
    void aMessageWithoutAnIdIsNoise(String message) {
        assertInstanceOf(PeerMessage.Noise.class, MessageReader.fromClient(bytes(message)));
    }

    @Test
    void headerValuesAreBounded() {
        String message = "{'i':1,'p':{'u':'/a','h':{'b':'1','a':[%s'x']}}}";
        assertEquals(
                255,
                open(message.formatted("'x',".repeat(254))).headers().all("a").size());
        assertEquals(
                new PeerMessage.Malformed("1", false, "A message can have at most 256 header values"),
                MessageReader.fromClient(bytes(message.formatted("'x',".repeat(255)))));
    }

    @Test
    void anEventHas256Comments() {
        String message = "{'i':1,'t':3,'p':{'e':'done','m':{'comments':[%s'x']}}}";
        PeerMessage most = MessageReader.fromClient(bytes(message.formatted("'x',".repeat(255))));
        assertEquals(256, ((PeerMessage.Item) most).event().comments().size());
        assertEquals(
                new PeerMessage.Malformed(
                        "1", true, "The comments of an event must be a string or a list of at most 256 strings"),
                MessageReader.fromClient(bytes(message.formatted("'x',".repeat(256)))));
    }

    @Test
    void damagedMessagesAreReadOrRefusedAndWhatIsReadCanBeWrittenAgain() {
        List<byte[]> seeds = List.of(
                bytes(
                        "{'i':'1','p':{'u':'/é?a=1','m':'GET','h':{'a':['1','2'],'b':'3'},'b':{'json':[1,-2.5e3,'😀\\u00e9',null]}}}"),
                bytes(
                        "{'i':22,'t':3,'p':{'e':'message','d':{'json':{'n':true}},'m':{'id':'a','retry':500,'comments':['c']}}}"),
                bytes("{'p':{'s':404,'u':'http://h/a','b':'text','h':{'content-type':'text/plain'}},'i':'z'}"),
                bytes("{'i':'9','t':4}"));
        byte[] alphabet = bytes("{}[]':,\\0193-.eitpumhbd \n\0é");
        Random random = Fuzz.random(3);
        Set<Class<?>> outcomes = new HashSet<>();
        for (int round = 0; round < 30_000; round++) {
            byte[] message = seeds.get(round % seeds.size()).clone();
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(message.length);
                int from = random.nextInt(message.length);
                switch (random.nextInt(8)) {
                    case 0 -> message = Arrays.copyOf(message, at + 1);
                    case 1 -> message[at] = (byte) random.nextInt(256);
                    case 2 ->
                        System.arraycopy(message, from, message, at, Math.min(8, message.length - Math.max(at, from)));
                    default -> message[at] = alphabet[random.nextInt(alphabet.length)];
                }
            }
            PeerMessage read =
                    random.nextBoolean() ? MessageReader.fromClient(message) : MessageReader.fromServer(message);
            outcomes.add(read.getClass());
            PeerMessage again = switch (read) {
                case PeerMessage.Open open ->
                    MessageReader.fromClient(MessageWriter.write(open).bytes());
                case PeerMessage.Reply reply ->
                    MessageReader.fromServer(MessageWriter.write(reply).bytes());
                case PeerMessage.Item item ->
                    MessageReader.fromServer(MessageWriter.write(item).bytes());
                default -> read;
            };
            assertEquals(read.getClass(), again.getClass(), text(message));
        }
        assertEquals(6, outcomes.size());
    }
}
