package dev.weft.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.types.Schemas;
import dev.weft.types.Types;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportTest {
    private static final String LIBRARY = Library.class.getName();
    private static final String HERE = ExportTest.class.getName();

    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    record Money(int cents) {}

    static Router<Object> router() {
        var money = Schemas.of(Integer.class).transform(Money.class, Money::new, Money::cents);
        return Router.of(
                "pay",
                Procedures.create()
                        .types(Types.standard().with(Money.class, 21, "money", money))
                        .input(Money.class)
                        .run(call -> {}));
    }

    // docs:start typescript-custom
    static TypeScript contract() {
        return TypeScript.of(router()).customType("money", "Money", "./money.js");
    }
    // docs:end typescript-custom

    static String text() {
        return "";
    }

    static Router<Object> broken() {
        throw new IllegalStateException("No database");
    }

    static final class Unready {
        static final Router<Object> ROUTER = broken();

        private Unready() {}

        static Router<Object> router() {
            return ROUTER;
        }
    }

    @Test
    void whatIsWrittenPassesTheCheckUntilItChanges() throws IOException {
        Path zod = folder.resolve("new/contract.ts");
        Path types = folder.resolve("types.ts");

        assertEquals(0, run("write", LIBRARY, zod.toString(), "--types-only=" + types));
        assertEquals(0, run("check", LIBRARY, zod.toString(), "--types-only=" + types));
        assertEquals(TypeScript.of(Router.ofContract(Library.class)).typesOnly().source(), Files.readString(types));
        assertEquals("", log.toString(UTF_8));

        Files.writeString(zod, "");
        Files.delete(types);

        assertEquals(1, run("check", LIBRARY, zod.toString(), "--types-only=" + types));
        assertLogged(zod + " is stale", types + " is missing", "mvn process-classes -Dweft.contract=write");
        assertEquals("", Files.readString(zod));
    }

    @Test
    void theSourceCanBeAMethod() throws IOException {
        Path file = folder.resolve("contract.ts");

        assertEquals(0, run("write", HERE + "#router", file.toString()));
        assertEquals(TypeScript.of(router()).source(), Files.readString(file));
        assertEquals(0, run("write", HERE + "#contract", file.toString()));
        assertEquals(contract().source(), Files.readString(file));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            write LIBRARY                       | Expected a mode, a source and a file
            update LIBRARY FILE                 | The mode must be write or check, but is update
            write com.acme.Api FILE             | There is no class com.acme.Api
            write HERE FILE                     | is not an interface
            write HERE#missing FILE             | There is no method
            write HERE#theSourceCanBeAMethod FILE | is not static
            write HERE#text FILE                | returned a java.lang.String
            write HERE#broken FILE              | No database
            write HERE$Unready#router FILE      | No database
            write LIBRARY FILE --types-only     | Expected a file, but got "--types-only"
            write LIBRARY FILE --types-only=FILE | is named twice
            write LIBRARY FOLDER                | Cannot read
            """)
    void aMistakeIsNamedAndNothingIsWritten(String command, String message) {
        Path file = folder.resolve("contract.ts");
        String[] args = command.split(" ", -1);
        Arrays.setAll(
                args,
                i -> args[i].replace("LIBRARY", LIBRARY)
                        .replace("HERE", HERE)
                        .replace("FILE", file.toString())
                        .replace("FOLDER", folder.toString()));

        assertEquals(2, run(args));
        assertLogged(message);
        assertFalse(Files.exists(file));
    }

    private int run(String... args) {
        return Export.run(List.of(args), new PrintStream(log, true, UTF_8));
    }

    private void assertLogged(String... parts) {
        for (String part : parts) {
            assertTrue(log.toString(UTF_8).contains(part), log.toString(UTF_8));
        }
    }
}
