package dev.weft.internal.rest;

import dev.weft.ErrorCodes;
import dev.weft.PathTemplate;
import dev.weft.Route;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.ErrorFormat;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.call.Endpoint;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.call.Scope;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.http.Spool;
import dev.weft.internal.mount.ServerProtocol;
import dev.weft.internal.router.Problems;
import dev.weft.internal.router.Tree;
import dev.weft.internal.wire.Dialect;
import dev.weft.plugin.Coercer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The server's side of REST. */
public final class RestServer implements ServerProtocol {
    private final RouteTable<Served> routes = new RouteTable<>();
    private final ErrorFormat errorFormat;

    private record Served(Endpoint endpoint, RestInput input, RestOutput output, RestSettings.@Nullable Page<?> page) {}

    /**
     * Checks and plans every route, which loads lazy routers.
     *
     * @throws IllegalArgumentException with every problem
     */
    public RestServer(Tree tree, RestSettings settings, @Nullable Coercer coercer, Limits limits) {
        this.errorFormat = settings.errorFormat();
        Problems problems = new Problems();
        Set<String> unusedPages = new LinkedHashSet<>(settings.pages().keySet());
        for (Tree.Leaf leaf : tree.leaves()) {
            Endpoint endpoint = leaf.endpoint();
            Signature procedure = endpoint.signature();
            unusedPages.remove(procedure.name());
            PathTemplate template;
            try {
                template = procedure.template();
            } catch (IllegalArgumentException e) {
                problems.add(procedure.path(), String.valueOf(e.getMessage()));
                continue;
            }
            RouteChecks.check(procedure, template, settings, coercer != null, problems);
            String method = procedure.route().method();
            Served earlier = routes.add(
                    method,
                    template,
                    new Served(
                            endpoint,
                            new RestInput(endpoint, template, coercer, limits),
                            new RestOutput(endpoint, settings),
                            settings.pages().get(procedure.name())));
            if (earlier != null) {
                problems.add(
                        procedure.path(),
                        method + " " + template + " takes the same requests as the route of "
                                + earlier.endpoint().signature().name()
                                + ".\nGive one of them another path or method.");
            }
        }
        unusedPages.forEach(name -> problems.add(
                List.of(name),
                "a form is declared for it, but there is no such procedure.\nGive its router keys, joined by dots."));
        problems.check("the REST mount");
    }

    @Override
    public Dialect dialect() {
        return RestDialect.INSTANCE;
    }

    @Override
    public @Nullable Match match(Request request, String path) {
        List<String> arguments = new ArrayList<>(0);
        Served served = routes.find(request.method(), path, arguments);
        return served == null
                ? null
                : new RestMatch(served, arguments, served.page() == null ? null : FormPost.of(served.page(), request));
    }

    @Override
    public Response error(Request request, ErrorObject error, Codec<@Nullable Object> untyped) {
        return RestErrors.write(errorFormat, request, error, untyped);
    }

    private static final class RestMatch implements Match {
        private final Served served;
        private final List<String> arguments;
        private final @Nullable FormPost form;
        private String mediaType = "";

        RestMatch(Served served, List<String> arguments, @Nullable FormPost form) {
            this.served = served;
            this.arguments = arguments;
            this.form = form;
        }

        @Override
        public Endpoint endpoint() {
            return served.endpoint();
        }

        @Override
        public void admit(Request request, boolean connected, BiConsumer<String, String> setHeader) {
            Route route = endpoint().signature().route();
            if (form == null && !route.mediaTypes().isEmpty()) {
                setHeader.accept("vary", "accept");
                mediaType = route.mediaTypeFor(request.headers())
                        .orElseThrow(() -> new RpcException(
                                ErrorCodes.NOT_ACCEPTABLE,
                                "The accept header allows none of " + String.join(", ", route.mediaTypes())));
            }
        }

        @Override
        public @Nullable Object readInput(Request request, Scope scope) throws IOException {
            RestInput input = served.input();
            Supplier<Spool> spool = () -> scope.own(new Spool());
            return input.read(
                    request,
                    arguments,
                    form == null ? input.receive(request, spool) : form.receive(input, request, spool));
        }

        @Override
        public Response writeOutput(Request request, @Nullable Object output, boolean validate) {
            return form == null
                    ? served.output().write(output, mediaType, validate)
                    : form.accepted(validate ? endpoint().output().check(output) : output, request);
        }

        @Override
        public @Nullable Response writeError(Request request, ErrorObject error) {
            return form == null ? null : form.rejected(served.input(), request, error);
        }

        @Override
        public int streamStatus() {
            return endpoint().signature().route().status();
        }
    }
}
