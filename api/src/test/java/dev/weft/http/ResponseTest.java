package dev.weft.http;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ResponseTest {
    private static List<String> varied(String... headers) {
        return Response.of(200, Headers.of(headers), Body.empty())
                .withVary("Origin")
                .headers()
                .all("vary");
    }

    @Test
    void aNameJoinsVaryOnce() {
        assertEquals(List.of("Origin"), varied());
        assertEquals(List.of("Accept, X-Origin, Origin"), varied("vary", "Accept", "vary", "X-Origin"));
        assertEquals(List.of("accept , origin"), varied("vary", "accept , origin"));
        assertEquals(List.of("*"), varied("vary", "*"));
    }
}
