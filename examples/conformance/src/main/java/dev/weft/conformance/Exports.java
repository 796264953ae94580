package dev.weft.conformance;

import dev.weft.typescript.TypeScript;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes what describes the fixture to other languages. */
final class Exports {
    private Exports() {}

    static void writeTo(Path folder) {
        try {
            TypeScript.of(Fixture.router()).write(folder.resolve("contract.ts"));
            Files.writeString(
                    folder.resolve("openapi.json"),
                    Fixture.OPEN_API.generate(Fixture.router()).toJson());
        } catch (IOException | UncheckedIOException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }
}
