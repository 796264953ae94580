package dev.weft.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.helidon.WeftServer;
import dev.weft.server.Mounts;
import dev.weft.typescript.TypeScript;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exported contracts meet the real compiler, Zod and oRPC's clients. The tests themselves are in {@code typescript/}. */
@Timeout(300)
class TypeScriptIT {
    private static final Path PROJECT = Path.of("typescript").toAbsolutePath();
    private static final Path WITH_ZOD = PROJECT.resolve("generated/zod");
    private static final Path TYPES_ONLY = PROJECT.resolve("generated/types-only");
    private static final String LISTENING = "listening on ";
    private static final String TSC = "node_modules/typescript/bin/tsc";

    @TempDir
    static Path logs;

    /** Compiling also checks the uses in {@code types/} against the variant with Zod. */
    @BeforeAll
    @Timeout(300)
    static void exportAndCompile() throws Exception {
        File installed = PROJECT.resolve("node_modules/.package-lock.json").toFile();
        if (installed.lastModified()
                < PROJECT.resolve("package-lock.json").toFile().lastModified()) {
            String npm = File.separatorChar == '\\' ? "npm.cmd" : "npm";
            run(new ProcessBuilder(npm, "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"));
        }
        Files.deleteIfExists(WITH_ZOD.resolve("contract.ts"));
        Files.deleteIfExists(WITH_ZOD.resolve("openapi.json"));
        run(fixture("--export", WITH_ZOD.toString()));
        TypeScript.of(Fixture.router()).typesOnly().write(TYPES_ONLY.resolve("contract.ts"));
        TypeScript assorted = TypeScript.of(Assorted.router()).customType("money", "Money", "../../types/money.js");
        assorted.write(WITH_ZOD.resolve("assorted.ts"));
        assorted.typesOnly().write(TYPES_ONLY.resolve("assorted.ts"));
        run(new ProcessBuilder("node", TSC));
    }

    @Test
    void anotherProcessExportsTheSameText() throws IOException {
        assertEquals(TypeScript.of(Fixture.router()).source(), Files.readString(WITH_ZOD.resolve("contract.ts")));
    }

    @Test
    void theVariantWithoutZodAcceptsAndRejectsTheSameUses() throws Exception {
        String files = run(new ProcessBuilder("node", TSC, "--project", "tsconfig.types-only.json", "--listFiles"));

        assertTrue(files.contains("types-only/assorted.ts"), files);
        assertFalse(files.contains("/zod/"), files);
    }

    @ParameterizedTest
    @ValueSource(strings = {"agreement", "contract", "rest"})
    void passes(String name) throws Exception {
        // Some inputs are valid and still make a handler fail and log, such as a line break for a header.
        Process fixture = fixture("--port", "0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (WeftServer assorted =
                WeftServer.start(0, Mounts.rpc("/rpc", Assorted.router()).build())) {
            String greeting = String.valueOf(fixture.inputReader().readLine());
            assertTrue(greeting.startsWith(LISTENING), greeting);
            var node = new ProcessBuilder("node", "--test", "--test-reporter=spec", "test/" + name + ".test.mjs");
            node.environment().put("FIXTURE_URL", greeting.substring(LISTENING.length()));
            node.environment().put("ASSORTED_URL", assorted.uri().toString());
            run(node);
        } finally {
            fixture.destroy();
        }
    }

    private static ProcessBuilder fixture(String option, String value) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jar = Path.of("target", "weft-conformance.jar").toAbsolutePath().toString();
        return new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "-jar", jar, option, value);
    }

    /** Asserts that a command succeeds. What it prints goes through a file, so that a timeout can interrupt the wait. */
    private static String run(ProcessBuilder command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(logs, "command", ".log");
        Process process = command.directory(PROJECT.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            int status = process.waitFor();
            String output = Files.readString(log);
            assertEquals(0, status, output);
            return output;
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
    }
}
