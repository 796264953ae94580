package dev.weft.benchmarks;

import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the suites that its arguments name, and prints a Markdown table for each. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        Options options = Options.parse(args);
        for (String suite : options.suites()) {
            switch (suite) {
                case "race" -> Race.run(options);
                case "transports" -> Transports.run(options);
                case "capacity" -> Capacity.run();
                default ->
                    new Runner(new OptionsBuilder()
                                    .include(options.jmh())
                                    .addProfiler(GCProfiler.class)
                                    .build())
                            .run();
            }
        }
    }
}
