package dev.weft.internal.http;

import static dev.weft.internal.http.Inputs.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import dev.weft.fuzz.Fuzz;
import dev.weft.http.Limits;
import dev.weft.schema.Blob;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.fileupload2.core.MultipartInput;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MultipartTest {
    private static final MediaType TYPE = MediaType.parse("multipart/form-data; boundary=b");
    private static final String TEXT = "--b\r\nContent-Disposition: form-data; name=\"t\"\r\n\r\n12345\r\n";
    private static final String END = "--b--\r\n";

    private final Spool spool = new Spool();

    @AfterEach
    void close() {
        spool.close();
    }

    @Test
    void theWriterUsesTheFormOfBrowsers() throws IOException {
        Multipart.Content content = Multipart.write(List.of(
                new Part.Text("data", "{}".getBytes(UTF_8), Optional.empty()),
                new Part.File("0", Blob.of("é\"\r\na.txt", "text/plain", "hi"))));
        String expected = """
                --B
                Content-Disposition: form-data; name="data"

                {}
                --B
                Content-Disposition: form-data; name="0"; filename="é%22%0D%0Aa.txt"
                Content-Type: text/plain

                hi
                --B--
                """.replace("\n", "\r\n").replace("--B", "--" + boundary(content));
        assertEquals(expected, new String(bytes(content), UTF_8));
        assertEquals(expected, new String(bytes(content), UTF_8), "It can be opened again");
    }

    @Test
    void aBlobOfTheWrongSizeFailsTheBody() {
        for (int size : new int[] {2, 4}) {
            Blob blob = Blob.of("a", "", 3, () -> new ByteArrayInputStream(new byte[size]));
            Multipart.Content content = Multipart.write(List.of(new Part.File("0", blob)));
            assertEquals(
                    "The blob a has " + (size < 3 ? "fewer" : "more") + " than the 3 bytes that it declared",
                    assertThrows(IOException.class, () -> bytes(content)).getMessage());
        }
    }

    @Test
    void theSpellingsOfOtherClientsAreRead() throws IOException {
        String body = """
                preamble
                --b\s
                content-disposition: Form-Data; name=plain
                content-type: text/plain; charset=iso-8859-1

                x
                --b
                Content-Disposition: form-data; filename="C:\\dir\\"; name="a"

                --not the end
                --b
                Content-Disposition: form-data; name="b"; filename="say \\"hi\\""
                Content-Transfer-Encoding: BINARY


                --b
                Content-Disposition: form-data; name=c; filename="?"; filename*=utf-8''%C3%A9
                Content-Type: image/png


                --b--epilogue""".replace("\n", "\r\n");
        assertEquals(
                List.of(
                        "plain ISO-8859-1 x",
                        "a C:\\dir\\ text/plain --not the end",
                        "b say \"hi\" text/plain ",
                        "c é image/png "),
                describe(read(body, Limits.defaults())));
    }

    @Test
    void brokenBodiesAreRefusedWithTheirCause() {
        Map.of(
                        "",
                        "its boundary does not occur",
                        TEXT,
                        "ends before its closing boundary",
                        TEXT + "--b",
                        "ends before its closing boundary",
                        TEXT + "--bad\r\n" + END,
                        "its boundary occurs inside a part",
                        (TEXT + END).replace("\r", ""),
                        "lines must end in CRLF",
                        "--b\r\n\r\nx\r\n" + END,
                        "needs the header Content-Disposition",
                        "--b\r\nnonsense\r\n\r\n\r\n" + END,
                        "has no name",
                        TEXT.replace("\"t\"", "t; filename=a\r\nContent-Type: é") + END,
                        "only printable ASCII")
                .forEach((body, cause) -> assertRefused(400, cause, () -> read(body, Limits.defaults())));
        assertRefused(
                400,
                "not valid UTF-8",
                () -> read((TEXT + END).replace("\"t\"", "é").getBytes(StandardCharsets.ISO_8859_1)));
        assertRefused(
                415,
                "Content-Transfer-Encoding",
                () -> read(TEXT.replace("\"t\"", "t\r\nContent-Transfer-Encoding: base64") + END, Limits.defaults()));
        assertRefused(
                400,
                "needs a boundary",
                () -> Multipart.read(
                        InputStream.nullInputStream(),
                        MediaType.parse("multipart/form-data"),
                        Limits.defaults(),
                        spool));
    }

    @Test
    void eachLimitCanBeReachedButNotPassed() throws IOException {
        String body = TEXT + TEXT + END;
        Limits exact = Limits.defaults().withParts(2).withBodyBytes(10).withUploadBytes(body.length());
        assertEquals(2, read(body, exact).size());
        assertRefused(413, "more parts than the limit of 1", () -> read(body, exact.withParts(1)));
        assertRefused(413, "limit of 9 bytes (bodyBytes)", () -> read(body, exact.withBodyBytes(9)));
        assertRefused(413, "(uploadBytes)", () -> read(body + "x", exact));
    }

    @Test
    void aBoundaryHas200Characters() throws IOException {
        assertEquals(1, readWithBoundary("b".repeat(200)).size());
        assertRefused(400, "boundary of 1 to 200", () -> readWithBoundary("b".repeat(201)));
    }

    private List<Part> readWithBoundary(String boundary) throws IOException {
        return Multipart.read(
                new ByteArrayInputStream(
                        (TEXT + END).replace("--b", "--" + boundary).getBytes(UTF_8)),
                MediaType.parse("multipart/form-data; boundary=" + boundary),
                Limits.defaults(),
                spool);
    }

    @Test
    void theHeadersOfAPartHaveALimit() throws IOException {
        String name =
                "n".repeat(MultipartReader.HEADER_BYTES - "\r\nContent-Disposition: form-data; name=\r\n\r\n".length());
        assertEquals(
                name,
                read(TEXT.replace("\"t\"", name) + END, Limits.defaults())
                        .getFirst()
                        .name());
        assertRefused(
                400, "larger than 8192 bytes", () -> read(TEXT.replace("\"t\"", name + "n") + END, Limits.defaults()));
    }

    @Test
    void whatIsWrittenIsReadBackInAnyPiecesAndAnotherParserAgrees() throws IOException {
        Random random = Fuzz.random(2);
        for (int i = 0; i < 300; i++) {
            List<Part> parts = randomParts(random, i % 10 == 0 ? 40_000 : 20);
            Multipart.Content content = Multipart.write(parts);
            byte[] body = bytes(content);
            assertEquals(body.length, content.body().length());
            List<Part> read = Multipart.read(
                    Inputs.inPieces(body, random), MediaType.parse(content.contentType()), Limits.defaults(), spool);
            assertEquals(describe(parts), describe(read));
            assertEquals(parts.stream().map(MultipartTest::content).toList(), oracle(body, boundary(content)));
        }
    }

    @Test
    void damagedBodiesAreReadOrRefusedCleanly() throws IOException {
        Random random = Fuzz.random(3);
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            Multipart.Content content = Multipart.write(randomParts(random, 5));
            byte[] body = new String(bytes(content), UTF_8)
                    .replace(boundary(content), "b")
                    .getBytes(UTF_8);
            try {
                read(Fuzz.damaged(body, random));
            } catch (RpcException refusal) {
                assertTrue(refusal.status() == 400 || refusal.status() == 415, refusal.toString());
                refused++;
            }
        }
        assertTrue(refused > 300 && refused < 2900, "Both outcomes must be tried, but " + refused + " were refused");
    }

    private static List<Part> randomParts(Random random, int tokens) {
        List<Part> parts = new ArrayList<>();
        for (int count = 1 + random.nextInt(4); count > 0; count--) {
            String name = "n" + Fuzz.text(random, 4, "é", "\"", "\\", ";", "\r", "\n", " ", "=");
            String content = Fuzz.text(random, tokens, "x", "\r", "\n", "\r\n--", "\r\n--weft-", "-", "é");
            parts.add(
                    random.nextBoolean()
                            ? new Part.Text(name, content.getBytes(UTF_8), Optional.of(UTF_8))
                            : new Part.File(name, Blob.of(name, "a/b", content)));
        }
        return parts;
    }

    private static List<String> oracle(byte[] body, String boundary) throws IOException {
        MultipartInput input = MultipartInput.builder()
                .setInputStream(new ByteArrayInputStream(body))
                .setBoundary(boundary.getBytes(UTF_8))
                .get();
        List<String> contents = new ArrayList<>();
        for (boolean more = input.skipPreamble(); more; more = input.readBoundary()) {
            input.readHeaders();
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            input.readBodyData(out);
            contents.add(out.toString(UTF_8));
        }
        return contents;
    }

    private static List<String> describe(List<Part> parts) {
        return parts.stream()
                .map(part -> part.name() + " "
                        + switch (part) {
                            case Part.Text text -> text.charset().orElse(UTF_8);
                            case Part.File file ->
                                file.blob().name() + " " + file.blob().type();
                        }
                        + " " + content(part))
                .toList();
    }

    private static String content(Part part) {
        return part instanceof Part.Text text
                ? new String(text.bytes(), UTF_8)
                : ((Part.File) part).blob().text();
    }

    private static String boundary(Multipart.Content content) {
        return MediaType.parse(content.contentType()).parameter("boundary").orElseThrow();
    }

    private static byte[] bytes(Multipart.Content content) throws IOException {
        try (InputStream in = content.body().source().open()) {
            return in.readAllBytes();
        }
    }

    private List<Part> read(String body, Limits limits) throws IOException {
        return Multipart.read(new ByteArrayInputStream(body.getBytes(UTF_8)), TYPE, limits, spool);
    }

    private List<Part> read(byte[] body) throws IOException {
        return Multipart.read(new ByteArrayInputStream(body), TYPE, Limits.defaults(), spool);
    }
}
