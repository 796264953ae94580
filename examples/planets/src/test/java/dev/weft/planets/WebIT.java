package dev.weft.planets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weft.http.helidon.WeftServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each {@code web/test/*.test.mjs} in Node against a fresh demo, whose address is in {@code PLANETS_URL}. */
@Timeout(300)
class WebIT {
    private static final Path WEB = Path.of("web");

    @TempDir
    static Path logs;

    @BeforeAll
    @Timeout(300)
    static void installPackages() throws Exception {
        File installed = WEB.resolve("node_modules/.package-lock.json").toFile();
        if (installed.lastModified() < WEB.resolve("package-lock.json").toFile().lastModified()) {
            String npm = File.separatorChar == '\\' ? "npm.cmd" : "npm";
            run(new ProcessBuilder(npm, "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"));
        }
    }

    static List<String> testFiles() throws IOException {
        try (Stream<Path> files = Files.list(WEB.resolve("test"))) {
            return files.map(file -> "test/" + file.getFileName())
                    .filter(name -> name.endsWith(".test.mjs"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("testFiles")
    void passes(String file) throws Exception {
        try (WeftServer server = Main.start(0)) {
            var node = new ProcessBuilder("node", "--test", "--test-reporter=tap", file);
            node.environment().put("PLANETS_URL", server.uri().toString());

            List<String> skipped =
                    run(node).lines().filter(line -> line.contains("# SKIP")).toList();

            skipped.forEach(line -> System.out.println(file + ": " + line.strip()));
            assumeTrue(skipped.isEmpty(), () -> String.join("\n", skipped));
        }
    }

    /** Returns what the command printed, which goes through a file so that a timeout can interrupt the wait. */
    private static String run(ProcessBuilder command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(logs, "node", ".log");
        Process process = command.directory(WEB.toFile())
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
