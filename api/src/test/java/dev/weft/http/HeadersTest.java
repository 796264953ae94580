package dev.weft.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class HeadersTest {
    @Test
    void namesAreFoundInAnyCaseAndKeepAllValues() {
        Headers headers = Headers.of("X-A", "1", "b", "2").plus("x-a", "3");

        assertEquals(List.of("1", "3"), headers.all("X-a"));
        assertEquals(Headers.of("b", "2", "x-a", "4"), headers.with("X-A", "4"));
    }

    @Test
    void aValueCannotStartAnotherHeader() {
        assertEquals(
                "The header x cannot hold the character U+000D. Percent-encode the value.",
                assertThrows(IllegalArgumentException.class, () -> Headers.of("x", "a\r\nb: c"))
                        .getMessage());
        assertThrows(IllegalArgumentException.class, () -> Headers.of("x", "\u010A"));
        assertThrows(IllegalArgumentException.class, () -> Headers.of("x: y", "z"));
    }

    @Test
    void anInnerCallCannotForgeWhatTheInfrastructureSets() {
        Headers outer = Headers.of("cookie", "real", "authorization", "outer", "content-length", "9");
        Headers own = Headers.of(
                "Cookie", "forged", "x-forwarded-for", "forged", "sec-fetch-site", "forged", "authorization", "own");

        assertEquals(Headers.of("cookie", "real", "authorization", "own"), outer.forInnerCall(own));
    }
}
