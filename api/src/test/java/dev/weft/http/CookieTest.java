package dev.weft.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CookieTest {
    @Test
    void valuesAreEncodedAsByOrpc() {
        assertEquals(
                "sid=a%20b%3B%C3%A9%3D%2B%2F; Path=/",
                Cookie.of("sid", "a b;é=+/").toHeader());
        assertEquals(Optional.of("a b;é=+/"), Cookie.read(Headers.of("cookie", "sid=a%20b%3B%C3%A9%3D%2B%2F"), "sid"));
    }

    @Test
    void attributesHaveOneOrder() {
        Cookie cookie = Cookie.of("s", "v")
                .sameSite(Cookie.SameSite.LAX)
                .priority(Cookie.Priority.HIGH)
                .partitioned()
                .secure()
                .httpOnly()
                .expires(Instant.EPOCH)
                .domain("example.com")
                .maxAge(Duration.ofMinutes(1));

        assertEquals(
                "s=v; Max-Age=60; Domain=example.com; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT; HttpOnly; Secure; Partitioned; Priority=High; SameSite=Lax",
                cookie.toHeader());
    }

    @Test
    void theFirstCookieWinsAndOddValuesStayRaw() {
        Headers headers = Headers.of("cookie", "a=1+1; a=2; quoted=\"x\"", "cookie", "bad=%zz%20; cut=%E0%A4%A");

        assertEquals(
                List.of("1+1", "\"x\"", "%zz%20", "%E0%A4%A"),
                List.of("a", "quoted", "bad", "cut").stream()
                        .map(name -> Cookie.read(headers, name).orElseThrow())
                        .toList());
    }

    @Test
    void aNameOrAttributeCannotAddAttributes() {
        assertThrows(IllegalArgumentException.class, () -> Cookie.of("a; Secure", "v"));
        assertThrows(IllegalArgumentException.class, () -> Cookie.of("a", "v").path("/; Domain=evil.example"));
    }
}
