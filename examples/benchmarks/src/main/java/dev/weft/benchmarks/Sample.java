package dev.weft.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One measurement: things done in a second, and the time that 99% of them stayed under, or NaN if that was not taken. */
record Sample(double perSecond, double p99Millis) {
    /** A load that can be put on a server for some seconds. */
    interface Load {
        Sample run(Server server, int seconds) throws Exception;
    }

    /** Warms up each server under each load, measures in interleaved rounds, and returns the medians by server and load. */
    static Sample[][] medians(List<Server> servers, List<Load> loads, Options options) throws Exception {
        for (Server server : servers) {
            // In turns, so that the compiler has seen every load before it settles.
            for (int pass = 0; pass < 3; pass++) {
                for (Load load : loads) {
                    load.run(server, Math.max(1, options.warmUp() / 3));
                }
            }
        }
        var samples = new Sample[servers.size()][loads.size()][options.rounds()];
        for (int round = 0; round < options.rounds(); round++) {
            for (int load = 0; load < loads.size(); load++) {
                for (int turn = 0; turn < servers.size(); turn++) {
                    int server = (turn + round) % servers.size();
                    samples[server][load][round] = loads.get(load).run(servers.get(server), options.seconds());
                }
            }
        }
        return Stream.of(samples)
                .map(row -> Stream.of(row).map(Sample::median).toArray(Sample[]::new))
                .toArray(Sample[][]::new);
    }

    private static Sample median(Sample[] samples) {
        return new Sample(median(samples, Sample::perSecond), median(samples, Sample::p99Millis));
    }

    private static double median(Sample[] samples, ToDoubleFunction<Sample> figure) {
        double[] sorted = Stream.of(samples).mapToDouble(figure).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    static void print(String title, List<String> columns, List<Server> servers, Sample[][] medians) {
        System.out.printf(
                "%n| %s | %s |%n|%s%n", title, String.join(" | ", columns), "---|".repeat(columns.size() + 1));
        for (int i = 0; i < servers.size(); i++) {
            System.out.printf(
                    "| %s | %s |%n",
                    servers.get(i).name(),
                    Stream.of(medians[i]).map(Sample::toString).collect(Collectors.joining(" | ")));
        }
    }

    @Override
    public String toString() {
        String rate = String.format(Locale.ROOT, "%,d", Math.round(perSecond / 100) * 100);
        return Double.isNaN(p99Millis) ? rate : String.format(Locale.ROOT, "%s (%.1f)", rate, p99Millis);
    }
}
