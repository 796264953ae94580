package dev.weft.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.http.jdk.JdkServer;
import dev.weft.schema.Blob;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompressionTest {
    private static final byte[] TEXT = "planet ".repeat(1000).getBytes(UTF_8);

    interface Api {
        String text(int size);

        Blob file(int size);

        EventStream<String> live();
    }

    private static Response send(Compression plugin, String accepted, Body body, String... headers) {
        Response response =
                Response.of(200, Headers.of("content-type", "application/json").with(Headers.of(headers)), body);
        Mount mount = Mounts.rpc("/rpc", Router.empty())
                .intercept((request, next) -> response)
                .plugin(plugin)
                .build();
        return mount.handle(Request.of("GET", "/rpc/it").withHeader("accept-encoding", accepted));
    }

    private static String encodingOf(Body body, String... headers) {
        return send(Compression.create(), "gzip", body, headers)
                .header("content-encoding")
                .orElse("none");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gzip, deflate, br|gzip",
                "deflate, GZIP|gzip",
                "deflate|deflate",
                "gzip;q=0.5, deflate|deflate",
                "gzip ; q=0, *|deflate",
                "*|gzip",
                "gzip;q=0|none",
                "gzip;q=0.000|none",
                "gzip;q=lots|none",
                "br|none",
                "''|none",
                ";,;|none",
                "identity, gzip;q=0.5|none",
                "*;q=0|none"
            })
    void weightsAreHonoured(String accepted, String expected) {
        Response response = send(Compression.create(), accepted, new Body.Bytes(TEXT));

        assertEquals(expected, response.header("content-encoding").orElse("none"));
        assertEquals(Optional.of("Accept-Encoding"), response.header("vary"));
    }

    @Test
    void theThresholdAppliesToTheRealSize() {
        Response small = send(Compression.create(), "gzip", new Body.Bytes(new byte[1023]), "vary", "Origin");

        assertEquals(Optional.empty(), small.header("content-encoding"));
        assertEquals(Optional.of("Origin, Accept-Encoding"), small.header("vary"));
        assertEquals("gzip", encodingOf(new Body.Bytes(new byte[1024])));
        assertTrue(send(Compression.create().threshold(100), "gzip", new Body.Bytes(new byte[100]))
                .header("content-encoding")
                .isPresent());
    }

    @Test
    void whatMustNotOrDoesNotShrinkIsLeftAlone() {
        Body text = new Body.Bytes(TEXT);
        byte[] noise = new byte[2000];
        new Random(1).nextBytes(noise);

        assertEquals("none", encodingOf(new Body.Events(EventStream.of(List.of()))));
        assertEquals("none", encodingOf(new Body.Streamed(-1, () -> new ByteArrayInputStream(TEXT))));
        assertEquals("none", encodingOf(new Body.Bytes(noise)));
        assertEquals("none", encodingOf(text, "content-type", "image/png"));
        assertEquals("none", encodingOf(text, "content-type", "text/event-stream"));
        assertEquals("none", encodingOf(text, "cache-control", "public, No-Transform"));
        assertEquals("none", encodingOf(text, "content-range", "bytes 0-6999/8000"));
        assertEquals("br", encodingOf(text, "content-encoding", "br"));
        assertEquals("gzip", encodingOf(text, "content-type", "Text/CSV; charset=utf-8"));
        assertTrue(send(Compression.create().types("image/bmp"::equals), "gzip", text, "content-type", "image/bmp")
                .header("content-encoding")
                .isPresent());
    }

    @Test
    void aFileIsCompressedAsItIsReadAndItsTagBecomesWeak() throws IOException {
        Response response = send(
                Compression.create(),
                "gzip",
                new Body.Streamed(TEXT.length, () -> new ByteArrayInputStream(TEXT)),
                "etag",
                "\"1\"");

        assertArrayEquals(
                TEXT,
                new GZIPInputStream(((Body.Streamed) response.body()).source().open()).readAllBytes());
        assertEquals(Optional.of("W/\"1\""), response.header("etag"));
    }

    @Test
    void aFileOfTheWrongLengthNeverLooksComplete() {
        for (int length : List.of(TEXT.length - 1, TEXT.length + 1)) {
            Response response =
                    send(Compression.create(), "gzip", new Body.Streamed(length, () -> new ByteArrayInputStream(TEXT)));

            assertThrows(IOException.class, () -> response.body().readUpTo(100_000));
        }
    }

    @Test
    void aLinkAsksForCompressionAndLimitsWhatComesOut() {
        var sized = Procedures.create().input(Integer.class);
        Router<Object> router = Router.of("text", sized.output(String.class).handler(call -> "x".repeat(call.input())))
                .with(
                        "file",
                        sized.output(Blob.class)
                                .handler(call -> Blob.of("a.txt", "text/plain", "x".repeat(call.input()))));
        // docs:start web-compression
        Mount mount = Mounts.rpc("/rpc", router).plugin(Compression.create()).build();
        // docs:end web-compression
        List<String> encodings = new ArrayList<>();

        try (JdkServer server = JdkServer.start(0, mount);
                Link link = Links.rpc(HttpTransport.of(server.uri() + "/rpc"))
                        .limits(Limits.defaults().withBodyBytes(50_000))
                        .plugin(Compression.create())
                        .intercept((request, next) -> {
                            Response response = next.handle(request);
                            encodings.add(response.header("content-encoding").orElse("none"));
                            return response;
                        })
                        .build()) {
            Api api = Clients.create(Api.class, link);

            assertEquals("x", api.text(1));
            int most = 50_000 - "{\"json\":\"\"}".length();
            assertEquals("x".repeat(most), api.text(most));
            assertEquals("x".repeat(40_000), api.file(40_000).text());
            assertTrue(assertThrows(TransportException.class, () -> api.text(most + 1))
                    .getMessage()
                    .contains("50000 bytes"));
            assertEquals(List.of("none", "gzip", "none", "gzip"), encodings);
        }
    }

    @Test
    void aLinkDoesNotAskForCompressedEvents() {
        List<String> asked = new ArrayList<>();
        Transport server = request -> {
            asked.add(request.header("accept-encoding").orElse("nothing"));
            return Response.of(503);
        };
        Api api = Clients.create(
                Api.class, Links.rpc(server).plugin(Compression.create()).build());

        Clients.safe(api::live);
        for (String mode : List.of("streaming", "buffered")) {
            Clients.safe(() -> Clients.with(api, options -> options.withHeader("x-orpc-batch", mode))
                    .text(1));
        }

        assertEquals(List.of("nothing", "nothing", "gzip, deflate"), asked);
    }

    @Test
    void aLinkReportsADamagedBody() {
        Transport damaged =
                request -> Response.of(200, Headers.of("content-encoding", "deflate"), new Body.Bytes(TEXT));
        Api api = Clients.create(
                Api.class, Links.rpc(damaged).plugin(Compression.create()).build());

        assertEquals(
                "The response is not valid deflate",
                assertThrows(TransportException.class, () -> api.text(1)).getMessage());
    }
}
