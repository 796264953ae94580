package dev.weft.internal.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.Invocation;
import dev.weft.Signature;
import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.internal.call.Codecs;
import dev.weft.internal.codec.Encoded;
import dev.weft.internal.http.Percent;
import dev.weft.internal.http.Spool;
import dev.weft.internal.link.ClientProtocol;
import dev.weft.internal.wire.Content;
import dev.weft.internal.wire.Dialect;
import java.io.IOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The client's side of oRPC's RPC protocol. */
public final class RpcClient implements ClientProtocol {
    /** What every browser and proxy accepts, as in oRPC. */
    private static final int MAX_URL_LENGTH = 2083;

    private final int maxTargetLength;

    public RpcClient(URI address) {
        this.maxTargetLength = MAX_URL_LENGTH - address.toString().length();
    }

    @Override
    public Dialect dialect() {
        return RpcDialect.INSTANCE;
    }

    @Override
    public Request request(Invocation invocation, @Nullable Content events) {
        Signature procedure = invocation.procedure();
        String path = RpcDialect.path(procedure);
        if (events != null) {
            return Request.of("POST", path, events.headers(), events.body());
        }
        // Constraints are left to the server, whose contract may be newer.
        Encoded input = Codecs.of(procedure.input()).writeEnvelope(invocation.input(), false);
        if (procedure.route().method().equals("GET")
                && input.files().isEmpty()
                && input.json().length < maxTargetLength) {
            String target = path + '?' + RpcDialect.DATA + '=' + Percent.encode(new String(input.json(), UTF_8));
            if (target.length() <= maxTargetLength) {
                return Request.of("GET", target);
            }
        }
        Content content = RpcDialect.content(input);
        return Request.of("POST", path, content.headers(), content.body());
    }

    @Override
    public boolean succeeded(Signature procedure, int status) {
        return status == 200;
    }

    @Override
    public @Nullable Object readOutput(Signature procedure, Response response, Limits limits) throws IOException {
        return RpcDialect.readBody(
                Codecs.of(procedure.output()), response.headers(), response.body(), limits, Spool::detached);
    }
}
