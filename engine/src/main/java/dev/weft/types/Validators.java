package dev.weft.types;

import dev.weft.schema.Schema;
import dev.weft.types.spi.SchemaConverter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Makes schemas from the validators of other libraries, so that one router can mix them. Immutable.
 *
 * {@snippet :
 * Validators validators = Validators.of(new YaviConverter(), JsonSchema.converter());
 * Schema<Crew> crew = validators.schema(Crew.class, crewValidator);
 * }
 */
public final class Validators {
    private final List<SchemaConverter> converters;

    private Validators(List<SchemaConverter> converters) {
        this.converters = converters;
    }

    /** Returns validators that ask these converters in order. The first that knows a validator converts it. */
    public static Validators of(SchemaConverter... converters) {
        return new Validators(List.of(converters));
    }

    /**
     * Returns the schema of a class whose values a validator checks.
     *
     * @throws IllegalArgumentException if no converter knows the validator
     */
    public <T> Schema<T> schema(Class<T> type, Object validator) {
        return schema(Schemas.of(type), validator);
    }

    /** Like {@link #schema(Class, Object)}, for a generic or custom type, or to add a second validator. */
    public <T> Schema<T> schema(Schema<T> derived, Object validator) {
        Objects.requireNonNull(validator, "validator");
        for (SchemaConverter converter : converters) {
            Optional<Schema<T>> converted = converter.convert(validator, derived);
            if (converted.isPresent()) {
                return converted.get();
            }
        }
        throw new IllegalArgumentException(
                "No converter knows a " + validator.getClass().getName() + "; tried "
                        + converters.stream()
                                .map(converter -> converter.getClass().getName())
                                .toList()
                        + ". Give Validators.of a SchemaConverter for its library.");
    }
}
