package dev.weft.client;

import dev.weft.CallOptions;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.http.TransportException;
import dev.weft.schema.Absent;
import dev.weft.server.Procedure;
import dev.weft.server.Router;
import dev.weft.types.Types;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes typed clients. A client is immutable and thread-safe, and its methods block.
 *
 * <pre>{@code
 * Api api = Clients.create(Api.class, HttpLink.rpc("http://localhost:3000/rpc"));
 * Planet earth = api.planet().find(new PlanetId(3));
 * }</pre>
 *
 * <p>A call throws as {@link Link#call} does. Interrupting its thread, or closing its stream, cancels it on the server.
 */
public final class Clients {
    private Clients() {}

    /**
     * Returns a client of a contract.
     *
     * @throws IllegalArgumentException with every problem of the contract
     */
    public static <T> T create(Class<T> contract, Link link) {
        return create(contract, link, Types.standard());
    }

    /** Like {@link #create(Class, Link)}, with the custom types that the server uses. */
    public static <T> T create(Class<T> contract, Link link, Types types) {
        return new ClientProxy(
                        ClientMethods.of(contract, types), Objects.requireNonNull(link, "link"), CallOptions.none())
                .as(contract);
    }

    /**
     * Returns a client of one procedure of a router that the link's server has mounted.
     *
     * @throws IllegalArgumentException if the procedure is not in the router
     */
    @SuppressWarnings("unchecked") // The signature is that of a procedure of these types.
    public static <I extends @Nullable Object, O extends @Nullable Object> Caller<I, O> create(
            Router<?> router, Procedure<?, I, O> procedure, Link link) {
        ClientMethods members = new ClientMethods(
                Caller.class, Map.of(Caller.class.getMethods()[0], router.signatureOf(procedure)), Map.of(), Map.of());
        return new ClientProxy(members, Objects.requireNonNull(link, "link"), CallOptions.none()).as(Caller.class);
    }

    /**
     * Returns a view of a client whose calls have other options. It is cheap, and the client itself does not change.
     *
     * <pre>{@code
     * Clients.with(api, options -> options.withDeadline(Duration.ofSeconds(2))).planet().list();
     * }</pre>
     *
     * @throws IllegalArgumentException if {@code client} was not made by this class
     */
    @SuppressWarnings("unchecked") // The view implements the same contract.
    public static <T> T with(T client, UnaryOperator<CallOptions> change) {
        if (Proxy.isProxyClass(client.getClass()) && Proxy.getInvocationHandler(client) instanceof ClientProxy proxy) {
            return (T) new ClientProxy(proxy.members(), proxy.link(), change.apply(proxy.options()))
                    .as(proxy.members().contract());
        }
        throw new IllegalArgumentException("Expected a client from Clients.create, but got a "
                + client.getClass().getName());
    }

    /** Makes a call and returns its error instead of throwing it. Cancellation and other exceptions are still thrown. */
    public static <T extends @Nullable Object> CallResult<T> safe(Supplier<T> call) {
        try {
            return new CallResult.Success<>(call.get());
        } catch (RpcException | TransportException e) {
            return new CallResult.Failure<>(e);
        }
    }

    /** Like {@link #safe}, for a call without output. */
    public static CallResult<Absent> safeRun(Runnable call) {
        return safe(() -> {
            call.run();
            return Absent.VALUE;
        });
    }
}
