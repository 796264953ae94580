package dev.weft.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the conformance kit, which installs its npm packages by itself. */
final class Kit {
    private Kit() {}

    static ProcessBuilder command(List<String> arguments) {
        List<String> command = new ArrayList<>(
                List.of("node", Path.of("kit", "runner", "main.mjs").toString()));
        command.addAll(arguments);
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    /** Returns the command that runs groups of the kit against the packaged fixture. */
    static ProcessBuilder groups(String groups, String... fixtureOptions) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> arguments = new ArrayList<>(List.of(
                "--groups", groups, "--", java, "-XX:TieredStopAtLevel=1", "-jar", "target/weft-conformance.jar"));
        arguments.addAll(List.of(fixtureOptions));
        return command(arguments);
    }

    static void assertPasses(ProcessBuilder kit) throws IOException, InterruptedException {
        Process process = kit.start();
        try {
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            System.out.print(output);
            assertEquals(0, process.waitFor(), output);
        } finally {
            process.destroy();
        }
    }
}
