package dev.weft.testing;

import dev.weft.Link;
import dev.weft.Signature;
import dev.weft.client.Caller;
import dev.weft.client.Clients;
import dev.weft.http.Mount;
import dev.weft.http.jdk.HttpLink;
import dev.weft.http.jdk.JdkServer;
import dev.weft.schema.Absent;
import dev.weft.server.CallFunction;
import dev.weft.server.Mounts;
import dev.weft.server.Procedure;
import dev.weft.server.Router;
import jakarta.json.bind.annotation.JsonbProperty;
import java.lang.reflect.Parameter;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * A JUnit extension that serves a router over HTTP on a free loopback port, and hands typed clients to tests.
 *
 * <pre>{@code
 * @RegisterExtension static final TestServer server = TestServer.of(router);
 *
 * @Test void findsEarth(Api api) {
 *     assertEquals("Earth", api.planet().find(new PlanetId(3)).name());
 * }
 * }</pre>
 *
 * <p>In a static field it serves the whole class, and in an instance field each test has a server of its own. Tests that
 * replace procedures and run in parallel need the latter.
 */
@SuppressWarnings(
        "exports") // JUnit is not required transitively, so that a module with only mocks compiles without it.
public final class TestServer
        implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback, AfterAllCallback, ParameterResolver {
    private record Running(String owner, JdkServer server, Link link) {}

    private final Router<?> router;
    private final Replacements replacements;
    private final Supplier<List<Mount>> mounts;
    private volatile @Nullable Running running;

    private TestServer(Router<?> router, Replacements replacements, Supplier<List<Mount>> mounts) {
        this.router = router;
        this.replacements = replacements;
        this.mounts = mounts;
    }

    /** Returns a server of a router that needs no context, with its RPC mount at {@code /rpc}. */
    public static TestServer of(Router<Object> router) {
        return of(router, served -> List.of(Mounts.rpc("/rpc", served).build()));
    }

    /**
     * Returns a server with your own mounts, for a context, plugins or REST.
     *
     * @param mounts mounts the router that it is given, each time the server starts; clients call the first, over RPC
     */
    public static <C> TestServer of(Router<C> router, Function<Router<C>, List<Mount>> mounts) {
        var replacements = new Replacements();
        return new TestServer(router, replacements, () -> mounts.apply(router.aroundHandlers(replacements)));
    }

    /**
     * Returns the server's address, such as {@code http://127.0.0.1:41234}.
     *
     * @throws IllegalStateException if it is not running
     */
    public URI uri() {
        return running().server().uri();
    }

    /** Returns the link that this server's clients use, for one with custom types. It works while the server runs. */
    public Link link() {
        return invocation -> {
            replacements.notice(invocation);
            return running().link().call(invocation);
        };
    }

    /** Returns a client of a contract. A test's parameter of that type gets the same. */
    public <T> T client(Class<T> contract) {
        return Clients.create(contract, link());
    }

    /**
     * Returns a client of one procedure from the builder.
     *
     * @throws IllegalArgumentException if it is not in the router
     */
    public <I extends @Nullable Object, O extends @Nullable Object> Caller<I, O> client(Procedure<?, I, O> procedure) {
        return Clients.<I, O>create(router, procedure, link());
    }

    /**
     * Replaces a handler until the test ends, as in {@code replace(api.planet()::find, call -> earth)}. Middleware and
     * the validation of input and output stay. What is replaced before all tests holds for all of them.
     *
     * @param method a reference to a method of one of this server's clients
     * @throws IllegalArgumentException if it is any other function
     */
    public <I extends @Nullable Object, O extends @Nullable Object> void replace(
            Function<I, O> method, CallFunction<Object, I, O> handler) {
        put(replacements.<I, O>calledBy(method), handler);
    }

    /** Like {@link #replace(Function, CallFunction)}, for a method without input. */
    public <O extends @Nullable Object> void replace(Supplier<O> method, CallFunction<Object, Absent, O> handler) {
        put(replacements.<@Nullable Object, O>calledBy(unused -> method.get()), handler);
    }

    /** Like {@link #replace(Function, CallFunction)}, for a procedure from the builder. */
    public <I extends @Nullable Object, O extends @Nullable Object> void replace(
            Procedure<?, I, O> procedure, CallFunction<Object, I, O> handler) {
        put(router.signatureOf(procedure).name(), handler);
    }

    /**
     * Like {@link #replace(Function, CallFunction)}, by a name such as {@code planet.delete}. It also serves for a void
     * method, whose handler returns null.
     *
     * @throws IllegalArgumentException if the router has no such procedure
     */
    public void replace(String name, CallFunction<Object, @Nullable Object, @Nullable Object> handler) {
        put(name, handler);
    }

    private void put(String name, CallFunction<Object, ?, ?> handler) {
        List<String> names = router.procedures().stream().map(Signature::name).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException("The router has no procedure " + name + ", but has " + names);
        }
        replacements.put(name, handler);
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        start(context);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        start(context);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        stop(context);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        stop(context);
    }

    /** Claims a parameter without annotations whose type is a contract of which the router has a procedure. */
    @Override
    public boolean supportsParameter(ParameterContext parameterContext, ExtensionContext context) {
        Parameter parameter = parameterContext.getParameter();
        Class<?> type = parameter.getType();
        if (!type.isInterface()
                || type.isSealed()
                || parameter.getAnnotations().length > 0
                || type.getName().matches("(java|org\\.junit)\\..*")) {
            return false;
        }
        Set<String> keys = router.procedures().stream()
                .map(procedure -> procedure.path().getFirst())
                .collect(Collectors.toSet());
        return Stream.of(type.getMethods()).anyMatch(method -> {
            JsonbProperty renamed = method.getAnnotation(JsonbProperty.class);
            return keys.contains(method.getName())
                    || keys.contains(propertyOf(method.getName()))
                    || (renamed != null && keys.contains(renamed.value()));
        });
    }

    /** A Kotlin contract nests another with a {@code val}, whose method is a getter. */
    private static String propertyOf(String method) {
        return method.matches("get\\p{Lu}.*") ? Character.toLowerCase(method.charAt(3)) + method.substring(4) : method;
    }

    @Override
    public Object resolveParameter(ParameterContext parameterContext, ExtensionContext context) {
        return client(parameterContext.getParameter().getType());
    }

    private synchronized void start(ExtensionContext context) {
        replacements.enter(context.getUniqueId());
        if (running == null) {
            List<Mount> built = mounts.get();
            if (built.isEmpty()) {
                throw new IllegalArgumentException("A test server needs a mount");
            }
            JdkServer server = JdkServer.start(0, built.toArray(Mount[]::new));
            running = new Running(
                    context.getUniqueId(),
                    server,
                    HttpLink.rpc(server.uri() + built.getFirst().prefix()));
        }
    }

    private synchronized void stop(ExtensionContext context) {
        replacements.leave(context.getUniqueId());
        Running current = running;
        if (current != null && current.owner().equals(context.getUniqueId())) {
            running = null;
            try (JdkServer server = current.server()) {
                current.link().close();
            }
        }
    }

    private Running running() {
        Running current = running;
        if (current == null) {
            throw new IllegalStateException(
                    "The test server is not running. Mark its field @RegisterExtension, and call it from a test.");
        }
        return current;
    }
}
