package dev.weft.beanvalidation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.Schema;
import dev.weft.schema.ValidationException;
import dev.weft.types.Schemas;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.Payload;
import jakarta.validation.Validation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The standard files of Bean Validation, which are among this module's test resources. */
class ConfigurationTest {
    @Retention(RetentionPolicy.RUNTIME)
    @Constraint(validatedBy = Lookup.class)
    @interface Known {
        String message() default "{planet.unknown}";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    record Lookup(Set<String> planets) implements ConstraintValidator<Known, String> {
        @Override
        public boolean isValid(String name, ConstraintValidatorContext context) {
            return planets.contains(name);
        }
    }

    public static final class Injector implements ConstraintValidatorFactory {
        private final ConstraintValidatorFactory standard =
                Validation.byDefaultProvider().configure().getDefaultConstraintValidatorFactory();

        @Override
        public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> key) {
            return key.equals(Lookup.class) ? key.cast(new Lookup(Set.of("Mars"))) : standard.getInstance(key);
        }

        @Override
        public void releaseInstance(ConstraintValidator<?, ?> instance) {}
    }

    record Flight(@Known String to) {}

    @Test
    void validatorsComeFromTheConfiguredFactoryAndMessagesFromTheBundle() {
        Schema<Flight> schema = Schemas.of(Flight.class);

        assertTrue(schema.isValid(new Flight("Mars")));
        assertEquals(
                "to: is not a known planet",
                assertThrows(ValidationException.class, () -> schema.parse(new Flight("Vulcan")))
                        .getMessage());
    }
}
