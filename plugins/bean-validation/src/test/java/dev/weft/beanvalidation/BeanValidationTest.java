package dev.weft.beanvalidation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.InvalidInputException;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Transport;
import dev.weft.schema.Issue;
import dev.weft.schema.Schema;
import dev.weft.schema.ShapeException;
import dev.weft.schema.TypeRef;
import dev.weft.schema.ValidationException;
import dev.weft.server.Mounts;
import dev.weft.server.Router;
import dev.weft.types.Schemas;
import dev.weft.types.ShapeNames;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.GroupSequence;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.ConvertGroup;
import jakarta.validation.groups.Default;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hibernate.validator.constraints.CreditCardNumber;
import org.hibernate.validator.constraints.Range;
import org.hibernate.validator.constraints.UniqueElements;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class BeanValidationTest {
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
    @Constraint(validatedBy = {Multiple.OfNumber.class, Multiple.OfSize.class})
    public @interface Multiple {
        int of();

        String message() default "must be a multiple of {of}";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};

        class OfNumber implements ConstraintValidator<Multiple, Number> {
            private int of;

            @Override
            public void initialize(Multiple constraint) {
                of = constraint.of();
                if (of == 0) {
                    throw new IllegalStateException("Nothing is a multiple of 0");
                }
            }

            @Override
            public boolean isValid(Number value, ConstraintValidatorContext context) {
                return value.intValue() % of == 0;
            }
        }

        class OfSize implements ConstraintValidator<Multiple, Collection<?>> {
            @Override
            public boolean isValid(Collection<?> value, ConstraintValidatorContext context) {
                return value.size() % 2 == 0;
            }
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Constraint(validatedBy = InOrder.Check.class)
    @interface InOrder {
        String message() default "must not be before the leg before it";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};

        class Check implements ConstraintValidator<InOrder, Journey> {
            @Override
            public boolean isValid(Journey journey, ConstraintValidatorContext context) {
                context.disableDefaultConstraintViolation();
                context.buildConstraintViolationWithTemplate(context.getDefaultConstraintMessageTemplate())
                        .addPropertyNode("legs")
                        .addPropertyNode("startDay")
                        .inIterable()
                        .atIndex(1)
                        .addConstraintViolation();
                return journey.legs().get(0).startDay() <= journey.legs().get(1).startDay();
            }
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Constraint(validatedBy = {})
    @NotNull
    @Size(min = 3)
    @interface Handle {
        String message() default "";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    record Leg(@JsonbProperty("start_day") int startDay) {}

    @InOrder
    interface Journey {
        List<Leg> legs();
    }

    record Trip(@JsonbProperty("all_legs") @Size(min = 2) List<Leg> legs) implements Journey {}

    @InOrder
    record Tour(List<Leg> legs) implements Journey {}

    record Crate(
            @Min(0) @Multiple(of = 6) int eggs,
            @Multiple(of = 2) List<@Multiple(of = 5) Long> weights,
            Map<String, Extra> extras,
            @Valid Optional<Trip> trip) {}

    record Extra(Optional<@Multiple(of = 3) Integer> count) {}

    // docs:start validators-constraints
    record Payment(
            @CreditCardNumber String card,
            @Range(min = 1, max = 12) int month,
            @UniqueElements List<String> tags) {}
    // docs:end validators-constraints

    // docs:start validators-groups
    interface OnCreate {}

    interface OnUpdate {}

    record User(
            @Null(groups = OnCreate.class) @NotNull(groups = OnUpdate.class) @Nullable
            Long id,

            @NotBlank String name) {}

    interface Users {
        void create(@ConvertGroup(to = OnCreate.class) User user);

        void update(@ConvertGroup(to = OnUpdate.class) User user);
    }
    // docs:end validators-groups

    @GroupSequence({OnCreate.class, OnUpdate.class})
    interface InTurn {}

    record Team(
            @Size(
                    max = 3,
                    groups = {Default.class, OnCreate.class})
            String code,

            @Multiple(
                    of = 2,
                    groups = {Default.class, OnCreate.class})
            @DecimalMin(value = "3", inclusive = false, groups = OnUpdate.class)
            int size,

            List<User> members,
            List<Team> squads) {}

    @Test
    void customConstraintsHaveTheEnginesPaths() {
        assertEquals(
                List.of(
                        "eggs: must be a multiple of 6",
                        "weights[1]: must be a multiple of 5",
                        "extras.a.count: must be a multiple of 3",
                        "trip.all_legs[1].start_day: must not be before the leg before it"),
                issues(Schemas.of(Crate.class), """
                        {"eggs": 7, "weights": [5, 6], "extras": {"a": {"count": 4}, "b": {}},
                         "trip": {"all_legs": [{"start_day": 2}, {"start_day": 1}]}}"""));
        assertEquals(
                List.of("weights: must be a multiple of 2"),
                issues(Schemas.of(Crate.class), "{\"eggs\": 6, \"weights\": [5], \"extras\": {}}"));
    }

    @Test
    void nothingIsReportedTwice() {
        assertEquals(
                List.of("eggs: Must be at least 0"),
                issues(Schemas.of(Crate.class), "{\"eggs\": -6, \"weights\": [], \"extras\": {}}"));
        assertEquals(
                1,
                issues(Schemas.of(Tour.class), "{\"legs\": [{\"start_day\": 2}, {\"start_day\": 1}]}")
                        .size());
        assertEquals(
                List.of("code: Must have at most 3 characters", "size: must be a multiple of 2"),
                issues(
                        Schemas.of(new TypeRef<@ConvertGroup(to = OnCreate.class) Team>() {}),
                        "{\"code\": \"long\", \"size\": 1, \"members\": [], \"squads\": []}"));
    }

    @Test
    void aClassLevelValidatorSeesOnlyValuesThatAreValidOtherwise() {
        assertEquals(
                List.of("all_legs: Must have at least 2 items"), issues(Schemas.of(Trip.class), "{\"all_legs\": []}"));
    }

    @Test
    void hibernatesOwnAndComposedConstraintsWork() {
        assertEquals(
                List.of(
                        "card: invalid credit card number",
                        "month: must be between 1 and 12",
                        "tags: must only contain unique elements"),
                issues(
                        Schemas.of(Payment.class),
                        "{\"card\": \"4111111111111112\", \"month\": 13, \"tags\": [\"a\", \"a\"]}"));
        record Profile(@Handle @Nullable String handle) {}
        assertEquals(List.of("handle: must not be null"), issues(Schemas.of(Profile.class), "{}"));
    }

    @Test
    void outputsAreCheckedToo() {
        var bad = new Payment("1", 1, List.of());

        assertEquals(
                "card: invalid credit card number",
                assertThrows(
                                ValidationException.class,
                                () -> Schemas.of(Payment.class).toJson(bad))
                        .getMessage());
    }

    @Test
    void eachProcedureChecksItsOwnGroup() {
        Router<Object> router = Router.ofContract(Users.class).aroundHandlers((call, next) -> null);
        Users users = Clients.create(
                Users.class,
                Links.rpc(Transport.to(Mounts.rpc("/rpc", router).build())).build());

        users.create(new User(null, "Ada"));
        users.update(new User(1L, "Ada"));
        assertEquals(
                "[id: must be null, name: Must not be blank]",
                assertThrows(InvalidInputException.class, () -> users.create(new User(1L, "")))
                        .issues()
                        .toString());
        assertEquals(
                "[id: must not be null]",
                assertThrows(InvalidInputException.class, () -> users.update(new User(null, "Ada")))
                        .issues()
                        .toString());
        assertTrue(Schemas.of(User.class).isValid(new User(null, "Ada"))
                && Schemas.of(User.class).isValid(new User(1L, "Ada")));
    }

    @Test
    void groupsReachIntoNestedAndRecursiveTypes() {
        Schema<Team> schema = Schemas.of(new TypeRef<@ConvertGroup(to = OnUpdate.class) Team>() {});

        assertEquals(
                List.of("squads[0].size: must be greater than 3", "squads[0].members[0].id: must not be null"),
                issues(schema, """
                        {"code": "a", "size": 4, "members": [],
                         "squads": [{"code": "b", "size": 2, "members": [{"name": "Ada"}], "squads": []}]}"""));
        assertEquals(
                Set.of("TeamOnUpdate", "UserOnUpdate"),
                Set.copyOf(ShapeNames.of(List.of(schema.shape())).values()));
    }

    @Test
    void aSequenceStopsAtTheFirstGroupThatFails() {
        record Code(
                @Size(min = 3, groups = OnCreate.class) @Pattern(regexp = "x+", groups = OnUpdate.class)
                String text) {}
        Schema<Code> schema = Schemas.of(new TypeRef<@ConvertGroup(to = InTurn.class) Code>() {});

        assertEquals(List.of("text: size must be between 3 and 2147483647"), issues(schema, "{\"text\": \"a\"}"));
        assertEquals(List.of("text: must match \"x+\""), issues(schema, "{\"text\": \"abc\"}"));
    }

    @Test
    void faultyConstraintsFailAtStartUp() {
        record Faulty(
                @Multiple(of = 2, groups = OnCreate.class) String text,
                @Multiple(of = 0) int number) {}

        List<String> problems = assertThrows(ShapeException.class, () -> Schemas.of(Faulty.class))
                .problems();

        assertEquals(2, problems.size(), problems.toString());
        assertTrue(problems.get(0).startsWith("Faulty.text: @Multiple cannot check String. "), problems.get(0));
        assertTrue(problems.get(1).endsWith("Nothing is a multiple of 0"), problems.get(1));
    }

    private static List<String> issues(Schema<?> schema, String json) {
        return assertThrows(ValidationException.class, () -> schema.parseJson(json)).issues().stream()
                .map(Issue::toString)
                .toList();
    }
}
