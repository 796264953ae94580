package dev.weft.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The command line: suites by name, and settings as {@code name=value}.
 *
 * @param warmUp the seconds of load on each call of each server before it is measured
 * @param seconds the length of one measurement
 * @param peers a pattern for the names of the servers that race
 * @param jmh a pattern for the JMH benchmarks that run
 */
record Options(List<String> suites, int rounds, int warmUp, int seconds, String peers, String jmh) {
    private static final List<String> SUITES = List.of("race", "transports", "capacity", "jmh");

    static Options parse(String[] args) {
        var settings =
                new LinkedHashMap<>(Map.of("rounds", "11", "warmup", "21", "seconds", "2", "peers", ".", "jmh", "."));
        var suites = new ArrayList<String>();
        for (String argument : args) {
            String[] parts = argument.split("=", 2);
            if (argument.equals("all")) {
                suites.addAll(SUITES);
            } else if (SUITES.contains(argument)) {
                suites.add(argument);
            } else if (parts.length < 2 || settings.replace(parts[0], parts[1]) == null) {
                throw new IllegalArgumentException("Cannot use " + argument + ". Name all or some of " + SUITES
                        + ", or change one of " + settings);
            }
        }
        Function<String, String> text = name -> Objects.requireNonNull(settings.get(name));
        return new Options(
                suites,
                Integer.parseInt(text.apply("rounds")),
                Integer.parseInt(text.apply("warmup")),
                Integer.parseInt(text.apply("seconds")),
                text.apply("peers"),
                text.apply("jmh"));
    }
}
