package dev.weft.conformance;

import dev.weft.Call;
import dev.weft.ErrorCode;
import dev.weft.RpcException;
import dev.weft.jsonschema.JsonSchema;
import dev.weft.schema.Absent;
import dev.weft.schema.BigInt;
import dev.weft.schema.Blob;
import dev.weft.schema.Brand;
import dev.weft.schema.Default;
import dev.weft.schema.Description;
import dev.weft.schema.Example;
import dev.weft.schema.OneOf;
import dev.weft.schema.Patch;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeRef;
import dev.weft.server.Procedures;
import dev.weft.server.Routable;
import dev.weft.server.Router;
import dev.weft.types.Schemas;
import dev.weft.types.Types;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a TypeScript contract can hold and the fixture lacks. Each procedure returns its input. */
final class Assorted {
    private static final String ODD = "it's */ \"odd\"";

    record Texts(
            char letter,

            @Size(min = 2, max = 3, message = "It's {min} to {max} \"long\"")
            String sized,

            @NotBlank String visible,
            @Email String email,
            @Pattern(regexp = "[a-z]+/[a-z\\-]+") String path,

            @Pattern(regexp = "ab|\\p{Lu}+", flags = Pattern.Flag.CASE_INSENSITIVE)
            String word,

            UUID id,
            @Size(min = 1, max = 3) byte[] bytes,
            URI url,
            java.util.regex.Pattern pattern) {}

    record Numbers(
            byte tiny,
            short small,
            long large,
            float single,

            @Positive @DecimalMax(value = "1", inclusive = false)
            double share,

            @Digits(integer = 2, fraction = 2) double rounded,
            @BigInt long serial,

            @DecimalMin(value = "0.5", inclusive = false) @Digits(integer = 20, fraction = 0)
            BigInteger huge,

            @DecimalMin("0.5") @Digits(integer = 3, fraction = 2)
            BigDecimal price,

            @Negative BigDecimal debt,
            @OneOf({1, 200, 201}) @Min(100) int status,
            @AssertTrue boolean agreed) {}

    record Times(
            LocalDate day,
            LocalTime time,
            LocalDateTime local,
            Duration span,
            ZonedDateTime zoned,
            @Past LocalDate born,
            @FutureOrPresent LocalDateTime due,
            @PastOrPresent Instant seen,
            @Future Instant expires) {}

    record Containers(
            @Size(min = 1, max = 3) List<@NotBlank String> list,
            @Size(min = 1, max = 3) Set<@Max(100) Integer> set,
            @Size(min = 1, max = 2) Map<@Size(min = 2) String, Integer> dictionary,
            @Size(min = 1, max = 3) Map<@Positive Integer, String> map,
            int[][] grid) {}

    record Presence(Optional<String> optional, @Nullable String nullable, Patch<String> patch, Object anything) {}

    record Defaults(
            @Default("it's\n\\") String text,
            @Default("-1.5") double number,
            @Default("12345678901234567890") BigInteger big,
            @Default("1.50") BigDecimal price,
            @Default("2024-03-12T09:30:00Z") Instant at,
            @Default("https://example.com/") URI url,
            @Default("/a+/i") java.util.regex.Pattern pattern,
            @Default("[\"1\"]") Set<BigInteger> set,
            @Default("[[1, [\"a\"]]]") Map<Integer, Set<String>> map,
            @Default("{\"a b\": \"2024-03-12T09:30:00Z\"}") Map<String, Instant> dictionary,

            @Default("{\"type\": \"Sum\", \"terms\": [{\"type\": \"Leaf\", \"other\": 1}]}")
            Expression expression,

            @Default("ada") UserId user,
            @Default("x") @Nullable String nullable) {}

    @Brand
    record UserId(@Size(min = 3, max = 20) String value) {}

    @Brand
    record OrderId(@Min(1) int value) {}

    @Brand("it's an alias")
    record Alias(@Nullable String value) {}

    record Brands(
            UserId user,
            OrderId order,
            Alias alias,
            @Default("[\"bob\"]") List<UserId> friends) {}

    record Page<T>(List<T> items, @Nullable Integer next) {}

    @ErrorCode(value = "NO 'SUCH' USER", status = 404, message = ODD)
    static final class NoSuchUser extends RpcException {
        private final UserId user;

        NoSuchUser(UserId user) {
            this.user = user;
        }

        @Override
        public UserId data() {
            return user;
        }
    }

    sealed interface Expression {}

    record Leaf(@Default("0") int value) implements Expression {}

    record Sum(List<Expression> terms) implements Expression {}

    record Let(Scope scope) implements Expression {}

    record Scope(Expression body, Map<String, Expression> names) {}

    sealed interface Block {}

    sealed interface Inline {}

    /** A variant of two unions, one of which it holds. */
    record Quote(List<Inline> content) implements Block, Inline {}

    record Rule() implements Block {}

    record Word(String text) implements Inline {}

    @Brand
    record Replies(List<Comment> comments) {}

    /** Recursive, with two forms, and in no input. */
    record Comment(@Nullable Comment parent, Replies replies, Map<Integer, Set<Comment>> quoted) {}

    /** Its name hides JavaScript's own type, which it also uses. */
    record Date(Instant at, Optional<Blob> attachment, Set<String> tags) {}

    enum Choice {
        @JsonbProperty("it's \u2028 `${odd}`")
        ODD,
        PLAIN
    }

    @Description("Ends */ early\n@ts-expect-error")
    record Odd(
            @JsonbProperty("a-b") @Description(ODD) @Example("*/")
            String dashed,

            @JsonbProperty("1st") int first,
            @JsonbProperty("class") boolean keyword,
            @JsonbProperty("it's\n\\") String quoted,
            int größe,
            Choice choice) {}

    record Money(int cents) {}

    record Weight(int grams) {}

    record Custom(Money price, Weight weight) {}

    private static final String DOCUMENT = """
            {
              "title": "A document", "type": "object", "required": ["name"], "additionalProperties": false,
              "properties": {
                "name": {"type": "string", "minLength": 1, "maxLength": 20, "pattern": "^[a-z]+$", "description": "Its name"},
                "kind": {"enum": ["a", "b"]},
                "size": {"type": ["integer", "null"], "exclusiveMinimum": 0, "maximum": 100},
                "either": {"anyOf": [{"type": "boolean"}, {"type": "number", "minimum": 0.5}]},
                "counts": {"type": "object", "additionalProperties": {"type": "integer"}},
                "parts": {"type": "array", "maxItems": 3, "items": {"$ref": "#/$defs/part"}}
              },
              "$defs": {
                "part": {
                  "type": "object", "required": ["label"],
                  "properties": {"label": {"type": "string"}, "parts": {"type": "array", "items": {"$ref": "#/$defs/part"}}}
                }
              }
            }""";

    private Assorted() {}

    static Router<Object> router() {
        Schema<Integer> whole = Schemas.of(Integer.class);
        Types types = Types.standard()
                .with(Money.class, 21, "money", whole.transform(Money.class, Money::new, Money::cents))
                .with(Weight.class, 22, "weight", whole.transform(Weight.class, Weight::new, Weight::grams));
        var base = Procedures.create();
        var computed = Schemas.of(
                Shape.Struct.of(List.of(new Shape.Field("id", new Shape.Defaulted(whole.shape(), Absent.VALUE)))));

        return Router.of("texts", echo(Texts.class))
                .with("numbers", echo(Numbers.class))
                .with("times", echo(Times.class))
                .with("containers", echo(Containers.class))
                .with("presence", echo(Presence.class))
                .with("defaults", echo(Defaults.class))
                .with("computed", base.input(computed).output(computed).handler(call -> Map.of("id", 1)))
                .with(
                        "brands",
                        base.errors(NoSuchUser.class)
                                .input(Brands.class)
                                .output(Brands.class)
                                .handler(Call::input))
                .with("users", base.output(new TypeRef<Page<UserId>>() {}).handler(call -> new Page<>(List.of(), null)))
                .with("expression", echo(Expression.class))
                .with("block", echo(Block.class))
                .with(
                        "comment",
                        base.output(Comment.class).handler(call -> new Comment(null, new Replies(List.of()), Map.of())))
                .with("rendezvous", echo(Date.class))
                .with("odd router", Router.of(ODD, echo(Odd.class)))
                .with("custom", echo(types.schema(Custom.class)))
                .with("document", echo(JsonSchema.of(DOCUMENT).untyped()));
    }

    private static <T> Routable<Object> echo(Class<T> type) {
        return echo(Schemas.of(type));
    }

    private static <T> Routable<Object> echo(Schema<T> schema) {
        return Procedures.create().input(schema).output(schema).handler(Call::input);
    }
}
