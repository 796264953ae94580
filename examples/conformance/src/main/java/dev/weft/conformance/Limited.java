package dev.weft.conformance;

import dev.weft.ratelimit.RateLimit;
import dev.weft.schema.Default;
import dev.weft.server.Procedure;
import dev.weft.server.Procedures;
import jakarta.json.bind.annotation.JsonbProperty;

/** The procedure {@code limited}, whose input chooses the limiter and the key. */
public final class Limited {
    public enum Tier {
        @JsonbProperty("minute")
        MINUTE,
        @JsonbProperty("second")
        SECOND
    }

    public record Attempt(String key, @Default("minute") Tier tier) {}

    private Limited() {}

    static Procedure<Object, Attempt, String> procedure(Backend backend) {
        return Procedures.create()
                .input(Attempt.class)
                .use(RateLimit.<Object, Attempt>by(call -> RateLimit.of(
                        call.input().tier() == Tier.MINUTE ? backend.perMinute() : backend.perSecond(),
                        call.input().key())))
                .output(String.class)
                .handler(call -> "ok");
    }
}
