package dev.weft.types;

import static dev.weft.types.Checks.accepts;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.schema.Brand;
import dev.weft.schema.Default;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbSubtype;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The examples of the manual's page on types. */
class TypesManualTest {
    // docs:start types-record
    record Booking(
            @NotBlank @Size(max = 40) String guest,
            @Default("1") @Min(1) int nights,
            Optional<LocalDate> arrival,
            List<@Email String> notifyAlso) {}
    // docs:end types-record

    // docs:start types-union
    @JsonbTypeInfo(key = "kind", value = @JsonbSubtype(alias = "card", type = Card.class))
    sealed interface Payment {}

    record Card(@JsonbProperty("last_digits") String lastDigits) implements Payment {}

    record Cash() implements Payment {}
    // docs:end types-union

    // docs:start schemas-brand
    @Brand
    record Username(@Size(max = 20) String value) {
        Username {
            if (!value.matches("[a-z]+")) {
                throw new IllegalArgumentException("Must be lower-case letters");
            }
        }
    }
    // docs:end schemas-brand

    @Test
    void theExamplesDoWhatThePageSays() {
        assertEquals(
                new Booking("Ann", 1, Optional.empty(), List.of()),
                accepts(Booking.class, "{'guest':'Ann','notifyAlso':[]}"));
        travels(Payment.class, new Card("4242"), "{'kind':'card','last_digits':'4242'}");
        travels(Payment.class, new Cash(), "{'kind':'Cash'}");
        travels(Username.class, new Username("ann"), "'ann'");
        refuses(Username.class, "'Ann'", "Must be lower-case letters (custom)");
    }
}
