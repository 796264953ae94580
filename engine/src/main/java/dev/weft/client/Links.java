package dev.weft.client;

import dev.weft.Link;
import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import dev.weft.http.Transport;
import dev.weft.internal.link.WireLink;
import dev.weft.internal.rest.RestClient;
import dev.weft.internal.router.Traits;
import dev.weft.internal.rpc.RpcClient;
import dev.weft.plugin.CallInterceptor;
import dev.weft.plugin.ClientPlugin;
import dev.weft.plugin.Protocol;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Builds the {@link Link} that carries calls over a transport. Immutable: each step returns a new builder.
 *
 * <pre>{@code
 * Link link = Links.rpc(HttpTransport.of("http://localhost:3000/rpc"))
 *         .intercept((request, next) -> next.handle(request.withHeader("authorization", tokens.current())))
 *         .build();
 * }</pre>
 */
public final class Links {
    private final Protocol protocol;
    private final Transport transport;
    private final Limits limits;
    private final List<ClientPlugin> plugins;

    private Links(Protocol protocol, Transport transport, Limits limits, List<ClientPlugin> plugins) {
        this.protocol = protocol;
        this.transport = Objects.requireNonNull(transport, "transport");
        this.limits = Objects.requireNonNull(limits, "limits");
        this.plugins = plugins;
    }

    /**
     * Starts a link that speaks oRPC's RPC protocol. It calls a procedure whose route is a GET with GET, if the input fits
     * in a URL, and all others with POST.
     */
    public static Links rpc(Transport transport) {
        return new Links(Protocol.RPC, transport, Limits.defaults(), List.of());
    }

    /**
     * Starts a link that calls the REST routes of a contract, and gives back the same Java types as RPC. It reads errors
     * in the standard format and as problem details.
     */
    public static Links rest(Transport transport) {
        return new Links(Protocol.REST, transport, Limits.defaults(), List.of());
    }

    /** Adds a plugin, inside those that were added before. */
    public Links plugin(ClientPlugin plugin) {
        return new Links(protocol, transport, limits, Traits.concat(plugins, List.of(plugin)));
    }

    /** Adds an interceptor of requests, inside those that were added before. */
    public Links intercept(Interceptor interceptor) {
        Objects.requireNonNull(interceptor, "interceptor");
        return plugin(setup -> setup.intercept(interceptor));
    }

    /** Adds an interceptor of typed calls. All of these stand outside those of requests. */
    public Links interceptCalls(CallInterceptor interceptor) {
        Objects.requireNonNull(interceptor, "interceptor");
        return plugin(setup -> setup.interceptCalls(interceptor));
    }

    /** Sets the limits on responses. The default is {@link Limits#defaults()}. */
    public Links limits(Limits limits) {
        return new Links(protocol, transport, limits, plugins);
    }

    /** Installs the plugins and returns the link. Closing it closes the transport. */
    public Link build() {
        LinkSetup setup = new LinkSetup(protocol, transport.address(), limits, new ArrayList<>(), new ArrayList<>());
        plugins.forEach(plugin -> plugin.install(setup));
        return new WireLink(
                protocol == Protocol.RPC ? new RpcClient(transport.address()) : new RestClient(),
                transport,
                limits,
                setup.callInterceptors(),
                setup.interceptors());
    }

    private record LinkSetup(
            Protocol protocol,
            URI address,
            Limits limits,
            List<CallInterceptor> callInterceptors,
            List<Interceptor> interceptors)
            implements ClientPlugin.Setup {
        @Override
        public void interceptCalls(CallInterceptor interceptor) {
            callInterceptors.add(interceptor);
        }

        @Override
        public void intercept(Interceptor interceptor) {
            interceptors.add(interceptor);
        }
    }
}
