package dev.weft.internal.http;

import static dev.weft.internal.http.Inputs.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import dev.weft.fuzz.Fuzz;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HeaderValuesTest {
    @Test
    void aMediaTypeIsReadInAnyCaseWithQuotedParameters() {
        MediaType type =
                MediaType.parse(" Multipart/Form-Data ;junk; Boundary=\"a;\\\"b\" ; charset = UTF-8;charset=other");
        assertEquals("multipart/form-data", type.essence());
        assertEquals(Optional.of("a;\"b"), type.parameter("BOUNDARY"));
        assertEquals(Optional.of(UTF_8), type.charset());
        assertFalse(type.isJson());
        assertTrue(MediaType.parse("Application/JSON").isJson());
        assertTrue(MediaType.parse("application/problem+json").isJson());
        assertFalse(MediaType.parse("application/jsonp").isJson());
    }

    @Test
    void anUnknownCharsetIs415AndIsRepeatedOnlyIfItIsHarmless() {
        assertRefused(
                415,
                "The charset klingon is not",
                () -> MediaType.parse("text/plain; charset=klingon").charset());
        assertRefused(
                415,
                "The charset in the content type is not",
                () -> MediaType.parse("a/b; charset=<b>").charset());
    }

    @Test
    void pathKeysAreEncodedAsInJavaScript() {
        assertEquals("a%20b%2F%2B%C3%A9-_.!~*'()", Percent.encode("a b/+é-_.!~*'()"));
        assertEquals("a b/+é€", Percent.decode("a%20b%2f+é%E2%82%AC"));
    }

    @Test
    void badEscapesAreRefusedWithTheirCause() {
        for (String text : List.of("%", "%4", "%zz", "100% sure")) {
            assertRefused(400, "Write a percent sign as %25", () -> Percent.decode(text));
        }
        for (String text : List.of("%E9", "%E0%A4", "%C0%AF", "%ED%A0%80")) {
            assertRefused(400, "must be percent-encoded as UTF-8", () -> Percent.decode(text));
        }
    }

    @Test
    void pairsKeepTheirOrderAndFollowTheirCharset() {
        assertEquals(
                List.of(Map.entry("b", "1 +=2"), Map.entry("flag", ""), Map.entry("", "é")),
                Percent.pairs("b=1+%2B=2&&flag&=%E9&", StandardCharsets.ISO_8859_1, 3));
        assertRefused(413, "more query or form pairs than the limit of 3", () -> Percent.pairs("a&b&c&d", UTF_8, 3));
    }

    @Test
    void aDownloadHasAnAsciiNameAndAnExactOne() {
        assertEquals(
                "inline; filename=\"gr__e \\\"neu\\\".pdf\"; filename*=utf-8''gr%C3%B6%C3%9Fe%20%22neu%22.pdf",
                ContentDisposition.inline("größe \"neu\".pdf"));
    }

    @Test
    void fileNamesAreReadInEachSpelling() {
        Map.of(
                        "attachment; filename=a.txt", "a.txt",
                        "attachment; FILENAME=\"a;\\\\b\"; x=1", "a;\\b",
                        "inline; filename=x; filename*=UTF-8'de'%C3%A9", "é",
                        "inline; filename*=iso-8859-1''%E9", "é",
                        "inline; filename=\"Ã©\"", "é",
                        "inline; filename=\"é\"", "é")
                .forEach(
                        (header, name) -> assertEquals(Optional.of(name), ContentDisposition.fileName(header), header));
        assertEquals(Optional.empty(), ContentDisposition.fileName("inline; name=\"; filename=a\""));
        assertRefused(400, "charset of filename*", () -> ContentDisposition.fileName("inline; filename*=koi8-r''a"));
    }

    @Test
    void anyNameSurvivesAndDamagedHeadersAreReadOrRefused() {
        Random random = Fuzz.random(1);
        for (int i = 0; i < 5000; i++) {
            String name =
                    Fuzz.text(random, 8, "a", "é", "🪐", "\"", "\\", ";", "'", "%", "%22", "\r\n", " ", "filename*=");
            String header = ContentDisposition.inline(name);
            assertTrue(header.matches("[ -~]+"), header);
            assertEquals(Optional.of(name), ContentDisposition.fileName(header));
            String damaged = new String(Fuzz.damaged(header.getBytes(UTF_8), random), StandardCharsets.ISO_8859_1);
            MediaType.parse(damaged);
            try {
                ContentDisposition.fileName(damaged);
            } catch (RpcException refusal) {
                assertEquals(400, refusal.status());
            }
        }
    }
}
