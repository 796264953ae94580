package dev.weft.jsonschema;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.schema.Schema;
import dev.weft.schema.ValidationException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeNumbersTest {
    @ParameterizedTest
    @ValueSource(strings = {"1e300", "9223372036854775808", "1.23456789012345678901234567890e40", "1e19"})
    void aNumberBeyondALongIsJudgedLikeAnyOther(String number) {
        for (String type : List.of("integer", "number")) {
            for (String rule : List.of("\"maximum\": 5", "\"exclusiveMaximum\": 5", "\"enum\": [1]", "\"const\": 1")) {
                Schema<Object> schema = JsonSchema.of("{\"type\": \"" + type + "\", \"minimum\": 1, " + rule + "}")
                        .untyped();

                assertEquals(
                        1,
                        assertThrows(ValidationException.class, () -> schema.parseJson(number))
                                .issues()
                                .size());
            }
        }
    }
}
