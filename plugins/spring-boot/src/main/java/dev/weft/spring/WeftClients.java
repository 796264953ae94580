package dev.weft.spring;

import dev.weft.CallOptions;
import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.jdk.HttpTransport;
import dev.weft.plugin.ClientPlugin;
import dev.weft.plugin.Protocol;
import dev.weft.types.Types;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A bean that makes typed clients from the properties {@code weft.clients.<name>.*}. Declare one as a bean to inject it:
 *
 * <pre>{@code
 * @Bean
 * Stars stars(WeftClients clients) {
 *     return clients.create("stars", Stars.class);
 * }
 * }</pre>
 *
 * <p>Every client gets the {@link ClientPlugin} beans. Their connections are closed with the application.
 */
public final class WeftClients implements AutoCloseable {
    private final Queue<Link> links = new ConcurrentLinkedQueue<>();
    private final Map<String, WeftProperties.Client> settings;
    private final Supplier<List<ClientPlugin>> plugins;
    private final Types types;

    WeftClients(Map<String, WeftProperties.Client> settings, Supplier<List<ClientPlugin>> plugins, Types types) {
        this.settings = settings;
        this.plugins = plugins;
        this.types = types;
    }

    /**
     * Returns a client of the server with this name. It has connections of its own, so make it once.
     *
     * @throws IllegalArgumentException if {@code weft.clients.<name>.url} is missing or no HTTP URL, or the contract is faulty
     */
    public <T> T create(String name, Class<T> contract) {
        return create(name, contract, UnaryOperator.identity());
    }

    /** Like {@link #create(String, Class)}, with plugins, interceptors or limits for this client alone, such as credentials. */
    public <T> T create(String name, Class<T> contract, UnaryOperator<Links> customizer) {
        WeftProperties.Client client = settings.get(name);
        String url = client == null ? null : client.url();
        if (client == null || url == null) {
            throw new IllegalArgumentException(
                    "The client of " + contract.getSimpleName() + " needs the property weft.clients." + name
                            + ".url. The clients that have properties are " + new TreeSet<>(settings.keySet()));
        }
        HttpTransport transport = transport(name, url);
        try {
            Links builder = client.protocol() == Protocol.REST ? Links.rest(transport) : Links.rpc(transport);
            for (ClientPlugin plugin : plugins.get()) {
                builder = builder.plugin(plugin);
            }
            Link link = customizer.apply(builder).build();
            T created = Clients.with(Clients.create(contract, link, types), options -> configured(options, client));
            links.add(link);
            return created;
        } catch (RuntimeException e) {
            transport.close();
            throw e;
        }
    }

    /** Closes the connections of all clients. Spring calls it when the application stops. */
    @Override
    public void close() {
        for (Link link = links.poll(); link != null; link = links.poll()) {
            link.close();
        }
    }

    private static HttpTransport transport(String name, String url) {
        try {
            return HttpTransport.of(url);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("Cannot use weft.clients." + name + ".url: " + e.getMessage(), e);
        }
    }

    private static CallOptions configured(CallOptions options, WeftProperties.Client client) {
        Duration deadline = client.deadline();
        CallOptions configured = deadline == null ? options : options.withDeadline(deadline);
        for (Map.Entry<String, String> header : client.headers().entrySet()) {
            configured = configured.withHeader(header.getKey(), header.getValue());
        }
        return configured;
    }
}
