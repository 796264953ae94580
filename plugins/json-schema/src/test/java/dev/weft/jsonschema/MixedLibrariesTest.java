package dev.weft.jsonschema;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import am.ik.yavi.builder.ValidatorBuilder;
import am.ik.yavi.core.Validator;
import dev.weft.InvalidInputException;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Transport;
import dev.weft.schema.Issue;
import dev.weft.schema.Schema;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.types.Validators;
import dev.weft.types.spi.SchemaConverter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** YAVI stands for any other library. */
class MixedLibrariesTest {
    record Crew(String captain, int size) {}

    record Cargo(int tons) {}

    // docs:start validators-converter
    static final class YaviConverter implements SchemaConverter {
        @Override
        @SuppressWarnings("unchecked")
        public <T> Optional<Schema<T>> convert(Object validator, Schema<T> derived) {
            if (!(validator instanceof Validator<?> yavi)) {
                return Optional.empty();
            }
            return Optional.of(derived.refine(value -> ((Validator<T>) yavi)
                    .validate(value, Locale.ENGLISH).stream()
                            .map(violation ->
                                    new Issue(List.of(violation.name()), violation.messageKey(), violation.message()))
                            .toList()));
        }
    }
    // docs:end validators-converter

    interface Port {
        void board(Crew crew);

        void load(Cargo cargo);
    }

    private final Validator<Crew> crewValidator = ValidatorBuilder.<Crew>of()
            ._string(Crew::captain, "captain", captain -> captain.startsWith("Capt. "))
            ._integer(Crew::size, "size", size -> size.greaterThan(1))
            .build();
    private final JsonSchema cargoDocument =
            JsonSchema.of("{\"type\": \"object\", \"properties\": {\"tons\": {\"multipleOf\": 10}}}");

    @Test
    void oneRouterMixesLibraries() {
        // docs:start validators-mixed
        Validators validators = Validators.of(new YaviConverter(), JsonSchema.converter());
        Schema<Crew> crew = validators.schema(Crew.class, crewValidator);
        Schema<Cargo> cargo = validators.schema(Cargo.class, cargoDocument);
        // docs:end validators-mixed
        Router<Object> router = Router.of(
                        "board", Procedures.create().input(crew).run(call -> {}))
                .with("load", Procedures.create().input(cargo).run(call -> {}));
        Port port = Clients.create(
                Port.class,
                Links.rpc(Transport.to(Mounts.rpc("/rpc", router).build())).build());

        port.board(new Crew("Capt. Ada", 2));
        port.load(new Cargo(20));
        List<Issue> issues = assertThrows(InvalidInputException.class, () -> port.board(new Crew("Ada", 1)))
                .issues();
        assertEquals(
                List.of(List.of("captain"), List.of("size")),
                issues.stream().map(Issue::path).toList());
        assertEquals("\"size\" must be greater than 1", issues.getLast().message());
        assertEquals(
                "[tons: Must be multiple of 10]",
                assertThrows(InvalidInputException.class, () -> port.load(new Cargo(21)))
                        .issues()
                        .toString());
    }

    @Test
    void theFirstConverterThatKnowsAValidatorWins() {
        SchemaConverter lenient = new SchemaConverter() {
            @Override
            public <T> Optional<Schema<T>> convert(Object validator, Schema<T> derived) {
                return Optional.of(derived);
            }
        };
        Crew alone = new Crew("Ada", 1);

        assertTrue(Validators.of(lenient, new YaviConverter())
                .schema(Crew.class, crewValidator)
                .isValid(alone));
        assertFalse(Validators.of(new YaviConverter(), lenient)
                .schema(Crew.class, crewValidator)
                .isValid(alone));
    }

    @Test
    void aValidatorThatNoConverterKnowsFailsAtStartUp() {
        String message = assertThrows(
                        IllegalArgumentException.class,
                        () -> Validators.of(JsonSchema.converter()).schema(Crew.class, crewValidator))
                .getMessage();

        assertTrue(
                message.startsWith("No converter knows a am.ik.yavi.core.Validator; tried [dev.weft.jsonschema."),
                message);
    }
}
