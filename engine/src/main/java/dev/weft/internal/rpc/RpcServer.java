package dev.weft.internal.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.call.Endpoint;
import dev.weft.internal.call.ErrorObject;
import dev.weft.internal.call.Scope;
import dev.weft.internal.codec.Codec;
import dev.weft.internal.http.Percent;
import dev.weft.internal.http.Spool;
import dev.weft.internal.mount.ServerProtocol;
import dev.weft.internal.router.Tree;
import dev.weft.internal.wire.Bodies;
import dev.weft.internal.wire.Content;
import dev.weft.internal.wire.Dialect;
import dev.weft.schema.Absent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The server's side of oRPC's RPC protocol. */
public final class RpcServer implements ServerProtocol {
    private final Tree tree;
    private final Limits limits;

    /** By canonical path only, so that other spellings cannot make it grow. */
    private final Map<String, Match> known = new ConcurrentHashMap<>();

    public RpcServer(Tree tree, Limits limits) {
        this.tree = tree;
        this.limits = limits;
    }

    @Override
    public Dialect dialect() {
        return RpcDialect.INSTANCE;
    }

    @Override
    public @Nullable Match match(Request request, String path) {
        Match match = known.get(path);
        if (match != null || path.isEmpty()) {
            return match;
        }
        List<String> keys = new ArrayList<>();
        int end = path.length() > 1 && path.endsWith("/") ? path.length() - 1 : path.length();
        try {
            for (String segment : path.substring(1, end).split("/", -1)) {
                keys.add(Percent.decode(segment));
            }
        } catch (RpcException badEscape) {
            return null;
        }
        Endpoint endpoint = tree.find(keys);
        return endpoint == null
                ? null
                : known.computeIfAbsent(
                        RpcDialect.path(endpoint.signature()), canonical -> new RpcMatch(endpoint, limits));
    }

    @Override
    public Response error(Request request, ErrorObject error, Codec<@Nullable Object> untyped) {
        return Content.json(RpcDialect.INSTANCE.write(untyped, error.toMap(), false))
                .toResponse(error.status());
    }

    private record RpcMatch(Endpoint endpoint, Limits limits) implements Match {
        @Override
        public void admit(Request request, boolean connected, BiConsumer<String, String> setHeader) {
            boolean safe = connected || endpoint.signature().route().method().equals("GET");
            boolean allowed = switch (request.method()) {
                case "POST", "PUT", "PATCH", "DELETE" -> true;
                case "GET" -> safe;
                default -> false;
            };
            if (!allowed) {
                setHeader.accept("allow", (safe ? "GET, " : "") + "POST, PUT, PATCH, DELETE");
                throw new RpcException(ErrorCodes.METHOD_NOT_SUPPORTED);
            }
        }

        @Override
        public @Nullable Object readInput(Request request, Scope scope) throws IOException {
            if (!request.method().equals("GET")) {
                if (Codecs.isNothing(endpoint.signature().input())
                        && !RpcDialect.holdsEnvelope(request.headers(), request.body())) {
                    return Absent.VALUE;
                }
                return RpcDialect.readBody(
                        endpoint.input(), request.headers(), request.body(), limits, () -> scope.own(new Spool()));
            }
            String data = "";
            for (Map.Entry<String, String> pair : Percent.pairs(request.query(), UTF_8, limits.pairs())) {
                data = pair.getKey().equals(RpcDialect.DATA) ? pair.getValue() : data;
            }
            return endpoint.input().readEnvelope(Bodies.bytes(new Body.Bytes(data.getBytes(UTF_8)), limits), limits);
        }

        @Override
        public Response writeOutput(Request request, @Nullable Object output, boolean validate) {
            return RpcDialect.content(endpoint.output().writeEnvelope(output, validate))
                    .toResponse(200);
        }

        @Override
        public int streamStatus() {
            return 200;
        }
    }
}
