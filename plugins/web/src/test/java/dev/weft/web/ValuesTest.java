package dev.weft.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Cookie;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stored vectors were written by oRPC 1.16.1. They are in users' browsers, so every release must read them. */
class ValuesTest {
    private static final String SIGNED = "hello.iKqz7ejTrflNJquQ07r9SiCDBww7zOnAFO4EpEOEfAs";
    private static final String ENCRYPTED = "9JU83Wn6o4HUjKADiHWR0gwoMQ9Y-ttwRYkxniJLsA0P79OHlpGwEsVHLd3i4HQC1A";

    @ParameterizedTest
    @CsvSource({
        "hello, secret, " + SIGNED,
        "user.42, s3cr3t-key, user.42.p-Z6BR71U6JaMDHZC-WcSLA5nc50KD3_b_B5jCXtOlk",
        "héllo ✓, clé, héllo ✓.5ulLnLRp8HpfEifDQSZyjePbiA95jN2IF1qfu5UmSrY",
        "'', secret, .-eZuF5tnR65UEI-C-K3os8Jddv0wr95sOVgixTAZYWk"
    })
    void storedSignedValuesAreWrittenAndRead(String value, String secret, String signed) {
        Signer signer = Signer.of(secret);

        assertEquals(signed, signer.sign(value));
        assertEquals(Optional.of(value), signer.verify(signed));
        assertEquals(Optional.of(value), signer.verify(signed.replace('-', '+').replace('_', '/') + '='));
    }

    @ParameterizedTest
    @CsvSource({
        "hello, secret, " + ENCRYPTED,
        "user.42, s3cr3t-key, RdoU98XMg-xuG6cJpHL0RyOSkQ4c9K0usKUC_WLI20V2WLeqpWAhxx1WgWJ97sY4iqQo",
        "héllo ✓, clé, PMGmLE8eGgvJnv_F5_iDV58IRUfJp3tLUB1-gMAtJP_uk-ozR_YMbGe0vKYFtRbtK6PUF_6K",
        "'', secret, w0gL3xPwpgnskCoaQsJ53eObclv6ICTAN357tAxsyPjbFdMlV2S2C4Xbu14"
    })
    void storedEncryptedValuesAreReadAndWrittenAgainFromTheirSalt(String value, String secret, String encrypted) {
        assertEquals(Optional.of(value), Encryptor.of(secret).decrypt(encrypted));
        assertEquals(encrypted, Encryptor.of(secret).encrypt(value, Arrays.copyOf(Texts.fromBase64(encrypted), 28)));
    }

    /** Never change the header: it is what browsers hold from servers of release 0.1. */
    @Test
    void storedCookiesStillOpen() {
        String signed = "user=h%C3%A9llo%20%E2%9C%93.5ulLnLRp8HpfEifDQSZyjePbiA95jN2IF1qfu5UmSrY";
        Request request = Request.of("GET", "/").withHeader("cookie", signed + "; cart=" + ENCRYPTED);

        assertEquals(Optional.of("héllo ✓"), request.cookie("user").flatMap(Signer.of("clé")::verify));
        assertEquals(Optional.of("hello"), request.cookie("cart").flatMap(Encryptor.of("secret")::decrypt));
        assertEquals(
                signed + "; Path=/",
                Signer.of("clé").sign(Cookie.of("user", "héllo ✓")).toHeader());
    }

    @Test
    void aChangedOrForeignValueGivesNothing() {
        Signer signer = Signer.of("secret");
        Encryptor encryptor = Encryptor.of("secret");
        encryptor.decrypt(ENCRYPTED);

        for (String bad : List.of(
                "",
                ".",
                "hello",
                "hello.",
                "hello.!",
                SIGNED.replace("hello", "hellO"),
                SIGNED + "A",
                SIGNED.substring(0, 40))) {
            assertEquals(Optional.empty(), signer.verify(bad), bad);
        }
        assertEquals(Optional.empty(), signer.verify(signer.sign("a?").replace('?', '\uD800')));
        assertEquals(Optional.empty(), Signer.of("other").verify(SIGNED));
        assertEquals(Optional.empty(), encryptor.decrypt(ENCRYPTED.replace("lpGw", "lpGx")));
        assertEquals(Optional.empty(), Encryptor.of("other").decrypt(ENCRYPTED));
    }

    @Test
    void formerSecretsReadButDoNotWrite() {
        Signer signer = Signer.of("new", "older", "secret");
        Encryptor encryptor = Encryptor.of("new", "secret");

        assertEquals(Optional.of("hello"), signer.verify(SIGNED));
        assertEquals(Signer.of("new").sign("a"), signer.sign("a"));
        assertEquals(Optional.of("hello"), encryptor.decrypt(ENCRYPTED));
        assertEquals(Optional.of("a"), Encryptor.of("new").decrypt(encryptor.encrypt("a")));
    }

    /** An interrupted thread cannot wait for a derivation, which shows where there is none. */
    @Test
    void junkAndValuesThatWereSeenBeforeCostNoDerivation() {
        Encryptor encryptor = Encryptor.of("secret");
        String own = encryptor.encrypt("hello");
        encryptor.decrypt(ENCRYPTED);
        assertNotEquals(own, encryptor.encrypt("hello"));

        Thread.currentThread().interrupt();
        try {
            assertEquals(Optional.of("hello"), encryptor.decrypt(own));
            assertEquals(Optional.of("hello"), encryptor.decrypt(ENCRYPTED));
            List.of("", "not base64!", "A".repeat(58))
                    .forEach(junk -> assertEquals(Optional.empty(), encryptor.decrypt(junk)));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void emptySecretsAndBrokenTextAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> Signer.of(""));
        assertThrows(IllegalArgumentException.class, () -> Encryptor.of("a", ""));
        assertThrows(IllegalArgumentException.class, () -> Signer.of("a").sign("\uD800"));
        assertThrows(IllegalArgumentException.class, () -> Encryptor.of("a").encrypt("\uD800"));
    }

    @Test
    void aSignedCookieComesBack() {
        String secret = "secret";
        var base = Procedures.create();
        // docs:start web-cookies
        Signer signer = Signer.of(secret);

        var login = base.run(call ->
                call.setCookie(signer.sign(Cookie.of("user", "Ada L").httpOnly().secure())));
        var me = base.output(String.class)
                .handler(call -> call.cookie("user")
                        .flatMap(signer::verify)
                        .orElseThrow(() -> new RpcException("UNAUTHORIZED")));
        // docs:end web-cookies
        Mount mount =
                Mounts.rpc("/rpc", Router.of("login", login).with("me", me)).build();

        String cookie = mount.handle(Request.of("POST", "/rpc/login"))
                .header("set-cookie")
                .orElseThrow()
                .split(";")[0];
        Request request = Request.of("POST", "/rpc/me");

        assertEquals(
                "{\"json\":\"Ada L\"}",
                new String(
                        ((Body.Bytes) mount.handle(request.withHeader("cookie", cookie))
                                        .body())
                                .bytes(),
                        UTF_8));
        assertEquals(
                401,
                mount.handle(request.withHeader("cookie", cookie.replace("Ada", "Eve")))
                        .status());
    }
}
