package dev.weft.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Weft, with the fixture's plugins and all validation on, beside its peers. */
final class Race {
    static final List<String> CALLS = List.of("ping", "order", "list");
    private static final String HEAP = "512m";
    private static final Map<String, Class<?>> PEERS = new TreeMap<>(Map.of(
            "Helidon, Jackson, Hibernate Validator", JacksonServer.class,
            "Helidon, stored bytes (the limit)", StoredBytesServer.class,
            "Spring Boot MVC", SpringServer.class));

    private Race() {}

    static void run(Options options) throws Exception {
        Predicate<String> wanted = Pattern.compile(options.peers()).asPredicate();
        var servers = new ArrayList<Server>();
        try {
            servers.add(Server.weft(HEAP));
            for (var peer : PEERS.entrySet()) {
                if (wanted.test(peer.getKey())) {
                    servers.add(Server.java(peer.getKey(), peer.getValue(), HEAP));
                }
            }
            if (wanted.test("oRPC")) {
                servers.add(Server.orpc());
            }
            List<Wrk> loads = CALLS.stream().map(Wrk::rpc).toList();
            for (Wrk load : loads) {
                load.compare(servers);
            }
            Sample[][] medians = Sample.medians(servers, List.copyOf(loads), options);
            Sample.print("Requests a second (p99 in ms)", CALLS, servers, medians);
            printRatios(servers, medians);
        } finally {
            servers.forEach(Server::close);
        }
    }

    private static void printRatios(List<Server> servers, Sample[][] medians) {
        System.out.printf("%n| Weft against | %s |%n|---|---|---|---|%n", String.join(" | ", CALLS));
        for (int peer = 1; peer < servers.size(); peer++) {
            System.out.print("| " + servers.get(peer).name());
            for (int call = 0; call < CALLS.size(); call++) {
                System.out.printf(
                        Locale.ROOT, " | %.2f", medians[0][call].perSecond() / medians[peer][call].perSecond());
            }
            System.out.println(" |");
        }
    }
}
