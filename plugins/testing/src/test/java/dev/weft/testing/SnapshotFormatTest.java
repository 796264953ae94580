package dev.weft.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ErrorCode;
import dev.weft.RpcException;
import dev.weft.schema.Blob;
import dev.weft.schema.Constraint;
import dev.weft.schema.Default;
import dev.weft.schema.OneOf;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import dev.weft.types.Schemas;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stored file stands for those in users' repositories. It is never changed: a new format gets a file of its own. */
class SnapshotFormatTest {
    private static final Path FORMAT_1 = Path.of("src/test/resources/format-1.json");

    enum Color {
        RED,
        BLUE
    }

    sealed interface Node {
        record Leaf(Color color) implements Node {}

        record Branch(List<Node> children) implements Node {}
    }

    record Holder(
            Node tree,
            Optional<Blob> file,
            @Nullable Object any,
            @Default("1") @OneOf({1, 2}) int choice,
            Set<String> set,
            Map<String, Integer> dictionary,
            Map<Integer, String> map) {}

    @ErrorCode(value = "WRONG_COLOR", status = 422)
    static final class WrongColor extends RpcException {
        private final Color color;

        WrongColor(Color color) {
            this.color = color;
        }

        @Override
        public Color data() {
            return color;
        }
    }

    /** Uses every word of the format. */
    private static Router<Object> everything() {
        var fields = new ArrayList<Shape.Field>();
        for (String type :
                ("BOOLEAN STRING CHAR BYTE SHORT INT LONG FLOAT DOUBLE BIG_INTEGER BIG_LONG DECIMAL UUID LOCAL_DATE LOCAL_TIME "
                                + "LOCAL_DATE_TIME DURATION BYTES INSTANT URI PATTERN")
                        .split(" ")) {
            fields.add(new Shape.Field(type, new Shape.Scalar(ScalarType.valueOf(type))));
        }
        fields.add(new Shape.Field(
                "text",
                new Shape.Scalar(
                        ScalarType.STRING,
                        new Constraint.Size(1, 9),
                        new Constraint.Matches("^\"é\\d"),
                        new Constraint.Email(),
                        new Constraint.NotBlank())));
        for (boolean inclusive : List.of(true, false)) {
            fields.add(new Shape.Field(
                    "number " + inclusive,
                    new Shape.Scalar(
                            ScalarType.DECIMAL,
                            new Constraint.Min(new BigDecimal("0.50"), inclusive),
                            new Constraint.Max(BigDecimal.TEN, inclusive),
                            new Constraint.Digits(2, 1))));
            fields.add(new Shape.Field(
                    "past " + inclusive, new Shape.Scalar(ScalarType.INSTANT, new Constraint.Past(inclusive))));
            fields.add(new Shape.Field(
                    "future " + inclusive, new Shape.Scalar(ScalarType.INSTANT, new Constraint.Future(inclusive))));
        }
        for (Class<?> type : List.of(
                Period.class,
                OffsetTime.class,
                YearMonth.class,
                MonthDay.class,
                Year.class,
                ZoneId.class,
                ZoneOffset.class,
                Currency.class,
                Locale.class)) {
            fields.add(new Shape.Field(
                    "spelled " + type.getSimpleName(), Schemas.of(type).shape()));
        }
        fields.add(new Shape.Field(
                "custom",
                new Shape.Tagged(
                        new Shape.Refined(new Shape.Scalar(ScalarType.STRING), value -> List.of()), 21, "money")));
        Map<String, Object> document = Documents.object(Schemas.of(Object.class).parseJson("""
                {"type": "object", "additionalProperties": false, "required": ["even", "some"],
                 "properties": {"even": {"type": "integer", "multipleOf": 2}, "next": {"$ref": "#"}}}"""));
        var procedures = Procedures.create();
        return Router.of(
                        "scalars",
                        procedures.input(Schemas.of(Shape.Struct.of(fields))).run(call -> {}))
                .with(
                        "holder",
                        procedures
                                .put("/holders/{choice}")
                                .errors(WrongColor.class)
                                .input(Holder.class)
                                .run(call -> {}))
                .with(
                        "a.b",
                        Router.of(
                                "stream",
                                procedures
                                        .events(Color.class, Boolean.class)
                                        .handler(call -> EventStream.generateWithResult(out -> true))))
                .with(
                        "document",
                        procedures
                                .route(route -> route.withStatus(201)
                                        .withMediaTypes("application/json", "text/csv")
                                        .withDetailedInput()
                                        .withDetailedOutput())
                                .input(Schemas.of(
                                        new Shape.Foreign(document, Object.class, value -> value, value -> value)))
                                .run(call -> {}));
    }

    @Test
    void format1IsWrittenByteForByte() throws IOException {
        assertEquals(
                Files.readString(FORMAT_1).replace("\r\n", "\n"),
                ContractSnapshot.of(everything()).toString());
    }

    @Test
    void format1IsReadWithItsMeaning() {
        ContractSnapshot stored = ContractSnapshot.read(FORMAT_1);

        assertEquals(List.of(), ContractSnapshot.of(everything()).breakingChangesSince(stored));
        assertEquals(List.of(), stored.breakingChangesSince(ContractSnapshot.of(everything())));
        assertEquals(
                4,
                ContractSnapshot.of(Router.empty()).breakingChangesSince(stored).size());
    }

    @Test
    void otherFilesAreRefusedWithTheCause(@TempDir Path folder) throws IOException {
        assertTrue(refusal(folder, "{\"format\": 2}")
                .endsWith("has the snapshot format 2, but this release reads up to 1. Update weft-testing."));
        assertTrue(refusal(folder, "{\"openapi\": \"3.1.1\"}").contains("1.0.json is not a contract snapshot"));
        assertTrue(refusal(folder, "<<<<<<< HEAD").contains("1.0.json is not a contract snapshot"));
        assertTrue(refusal(folder, Files.readString(FORMAT_1).replace("\"Holder\":", "\"Other\":"))
                .contains("damaged"));
    }

    private static String refusal(Path folder, String text) throws IOException {
        Path file = Files.writeString(folder.resolve("1.0.json"), text);
        return assertThrows(
                        IllegalArgumentException.class,
                        () -> ContractSnapshot.of(everything()).breakingChangesSince(ContractSnapshot.read(file)))
                .getMessage();
    }

    @Test
    void aFileInAnotherEncodingIsRefusedByName(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("1.0.json"), "{}", StandardCharsets.UTF_16);

        assertEquals(
                file + " is not a contract snapshot: it is not UTF-8.",
                assertThrows(IllegalArgumentException.class, () -> ContractSnapshot.read(file))
                        .getMessage());
    }
}
