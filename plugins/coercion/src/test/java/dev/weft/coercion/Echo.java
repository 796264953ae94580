package dev.weft.coercion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Call;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.schema.Schema;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A coercing mount that answers with its input: from the query of a GET, or the body of a POST. */
final class Echo {
    static final String FORM = "application/x-www-form-urlencoded";

    private final Mount mount;

    <T extends @Nullable Object> Echo(Schema<T> schema) {
        this(schema, Limits.defaults());
    }

    <T extends @Nullable Object> Echo(Schema<T> schema, Limits limits) {
        var base = Procedures.create();
        var router = Router.of(
                        "get", base.get("/it").input(schema).output(schema).handler(Call::input))
                .with("post", base.post("/it").input(schema).output(schema).handler(Call::input));
        mount = Mounts.rest("/api", router)
                .limits(limits)
                .plugin(Coercion.create())
                .build();
    }

    String query(String query) {
        return text(mount.handle(Request.of("GET", "/api/it?" + query)));
    }

    String form(String body) {
        return text(mount.handle(post("/api/it", FORM, body)));
    }

    String json(String body) {
        return text(mount.handle(post("/api/it", "application/json", body.replace('\'', '"'))));
    }

    static Request post(String path, String type, String body) {
        return Request.of("POST", path, Headers.of("content-type", type), new Body.Bytes(body.getBytes(UTF_8)));
    }

    /** Returns the body with single quotes, which tests can spell without escapes. */
    static String text(Response response) {
        try (response) {
            return new String(response.body().readUpTo(1 << 20).orElseThrow(), UTF_8).replace('"', '\'');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void assertRefused(String cause, String reply) {
        assertTrue(reply.contains("'status':400") && reply.contains(cause), reply);
    }
}
