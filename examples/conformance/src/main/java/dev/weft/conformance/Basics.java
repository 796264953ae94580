package dev.weft.conformance;

import dev.weft.Call;
import dev.weft.ErrorCode;
import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Cookie;
import dev.weft.schema.Default;
import dev.weft.schema.TypeRef;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The top-level procedures: errors, middleware and headers. */
public final class Basics {
    private static final String BEARER = "Bearer user-";

    public record Greet(
            @Size(min = 1, max = 20) String name,
            @Default("Hello") String greeting) {}

    public record Greeting(String message) {}

    public record Address(
            @NotEmpty String city,
            @Pattern(regexp = "^[0-9]{5}$") String zip) {}

    public record Pet(@NotEmpty String name) {}

    public record Signup(
            @Size(min = 2, max = 20) String name,
            @NotEmpty @Email String email,
            @Min(18) @Max(130) int age,
            @Default("false") boolean newsletter,
            Address address,
            @Default("[]") @Size(max = 3) List<Pet> pets) {}

    public enum Kind {
        @JsonbProperty("typed")
        TYPED,
        @JsonbProperty("bare")
        BARE,
        @JsonbProperty("reworded")
        REWORDED,
        @JsonbProperty("undeclared")
        UNDECLARED,
        @JsonbProperty("custom")
        CUSTOM,
        @JsonbProperty("crash")
        CRASH,
        @JsonbProperty("badOutput")
        BAD_OUTPUT
    }

    public record Failure(Kind kind, @Default("FORBIDDEN") String code) {}

    public record Stock(@Min(0) int count, String label) {}

    public record Restock(String sku, Instant restockAt) {}

    @ErrorCode(value = "OUT_OF_STOCK", status = 409, message = "Out of stock")
    public static final class OutOfStock extends RpcException {
        private final Restock restock;

        public OutOfStock(Restock restock) {
            this.restock = restock;
        }

        @Override
        public Restock data() {
            return restock;
        }
    }

    @ErrorCode(value = "LOCKED", status = 423, message = "Locked by its owner")
    public static final class Locked extends RpcException {}

    public record Memo(@NotEmpty String note) {}

    public record Identity(String user, String note) {}

    public record Trace(@Default("false") boolean stop) {}

    public record HeadersIn(String value, @Default("false") boolean fail) {}

    public record HeadersOut(
            @Nullable String client, @Nullable String theme) {}

    private Basics() {}

    static Router<Object> router() {
        var base = Procedures.create();
        var greet = base.get("/greet")
                .route(route -> route.withSummary("Greets someone").withTags("basics"))
                .input(Greet.class)
                .output(Greeting.class)
                .handler(call -> new Greeting(
                        call.input().greeting() + ", " + call.input().name() + "!"));
        var whoami = base.provide(Basics::user)
                .input(Memo.class)
                .output(Identity.class)
                .handler(call -> new Identity(call.context(), call.input().note()));
        var trace = base.provide(call -> List.of("outer:before"))
                .use((call, next) -> plus(next.proceed(), "outer:after"))
                .input(Trace.class)
                .use((call, next) ->
                        call.input().stop() ? plus(call.context(), "inner:stop") : plus(next.proceed(), "inner:after"))
                .provide(call -> plus(call.context(), "inner:before"))
                .output(new TypeRef<List<String>>() {})
                .handler(call -> plus(call.context(), "handler"));
        return Router.of("echo", base.input(Object.class).output(Object.class).handler(Call::input))
                .with("noop", base.run(call -> {}))
                .with("greet", greet)
                .with("signup", base.input(Signup.class).output(Signup.class).handler(Call::input))
                .with(
                        "fail",
                        base.errors(OutOfStock.class, Locked.class)
                                .input(Failure.class)
                                .output(Stock.class)
                                .handler(call -> fail(call.input())))
                .with("whoami", whoami)
                .with("trace", trace)
                .with(
                        "headers",
                        base.input(HeadersIn.class).output(HeadersOut.class).handler(Basics::headers));
    }

    private static String user(Call<?, ?> call) {
        return call.header("authorization")
                .filter(value -> value.startsWith(BEARER) && value.length() > BEARER.length())
                .map(value -> value.substring(BEARER.length()))
                .orElseThrow(() -> new RpcException(ErrorCodes.UNAUTHORIZED));
    }

    private static List<String> plus(@Nullable Object steps, String step) {
        return Stream.concat(
                        ((List<?>) Objects.requireNonNull(steps)).stream().map(String.class::cast), Stream.of(step))
                .toList();
    }

    private static Stock fail(Failure failure) {
        return switch (failure.kind()) {
            case TYPED -> throw new OutOfStock(new Restock("ABC-0001", Fixture.NEW_YEAR));
            case BARE -> throw new Locked();
            case REWORDED -> throw new Locked().withMessage("Try tomorrow");
            case UNDECLARED -> throw new RpcException(failure.code(), ErrorCodes.status(failure.code()), "");
            case CUSTOM -> throw new RpcException("TEAPOT", 418, "Short and stout", Map.of("cups", BigInteger.TWO));
            case CRASH -> throw new IllegalStateException("secret-detail");
            case BAD_OUTPUT -> new Stock(-1, "secret-detail");
        };
    }

    private static HeadersOut headers(Call<Object, HeadersIn> call) {
        call.setHeader("x-fixture", call.input().value());
        call.setCookie(Cookie.of("first", "1").httpOnly());
        call.setCookie(Cookie.of("second", "2").maxAge(Duration.ofSeconds(60)));
        if (call.input().fail()) {
            throw new RpcException(ErrorCodes.CONFLICT);
        }
        return new HeadersOut(
                call.header("x-client").orElse(null), call.cookie("theme").orElse(null));
    }
}
