package dev.weft.server;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.RpcException;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class PluginSetupTest {
    private final List<String> seen = new CopyOnWriteArrayList<>();

    @Test
    void anErrorListenerSeesTheErrorsOfCallsStreamsAndInterceptors() {
        var base = Procedures.create();
        Router<Object> router = Router.of("typed", base.run(call -> {
                    throw new RpcException("CONFLICT");
                }))
                .with("fine", base.run(call -> {}))
                .with("stream", base.events(String.class).generate((call, out) -> {
                    throw new RpcException("FORBIDDEN");
                }));
        Mount mount = Mounts.rpc("/rpc", router)
                .plugin(setup -> setup.onError((request, error) -> seen.add(request + " " + error.code())))
                .intercept((request, next) -> {
                    if (request.path().endsWith("refused")) {
                        throw new RpcException("UNAUTHORIZED");
                    }
                    return next.handle(request);
                })
                .build();

        List.of("typed", "fine", "stream", "refused", "missing").forEach(path -> Wire.post(mount, path, "{}"));
        Wire.send(mount, Request.of("GET", "/rpc/fine"));

        assertEquals(
                List.of(
                        "POST /rpc/typed CONFLICT",
                        "POST /rpc/stream FORBIDDEN",
                        "POST /rpc/refused UNAUTHORIZED",
                        "GET /rpc/fine METHOD_NOT_SUPPORTED"),
                seen);
    }

    @Test
    void aTaskIsWrappedByPluginsThatAreInstalledLaterToo() {
        Mounts.rpc("/rpc", Router.empty())
                .plugin(setup -> setup.whenBuilt(
                        () -> setup.wrapped(() -> seen.add("task")).run()))
                .plugin(setup -> setup.wrapTasks(task -> () -> {
                    seen.add("wrapper");
                    task.run();
                }))
                .build();

        assertEquals(List.of("wrapper", "task"), seen);
    }
}
