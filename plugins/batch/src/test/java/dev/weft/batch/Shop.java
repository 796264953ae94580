package dev.weft.batch;

import dev.weft.Call;
import dev.weft.Get;
import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.http.Cookie;
import dev.weft.schema.Blob;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

/** The procedures that the tests batch. */
final class Shop {
    interface Api {
        Object echo(Object value);

        @Get("/read")
        String read(String text);

        String header(String name);

        String hold(String text);

        void fail();

        void login();

        Blob file();

        Object untypedFile();

        EventStream<String> stream();
    }

    final List<String> ran = new CopyOnWriteArrayList<>();
    final Semaphore holding = new Semaphore(0);
    final Semaphore interrupted = new Semaphore(0);
    final CountDownLatch release = new CountDownLatch(1);

    Mounts mount() {
        var base = Procedures.create()
                .use(Middleware.onStart(call -> ran.add(call.procedure().name())));
        Blob file = Blob.of("a.json", "application/json", "{}");
        Router<Object> router = Router.of(
                        "echo", base.input(Object.class).output(Object.class).handler(Call::input))
                .with(
                        "read",
                        base.get("/read")
                                .input(String.class)
                                .output(String.class)
                                .handler(Call::input))
                .with(
                        "header",
                        base.input(String.class)
                                .output(String.class)
                                .handler(call -> call.header(call.input()).orElse("none")))
                .with("hold", base.input(String.class).output(String.class).handler(call -> hold(call.input())))
                .with("fail", base.run(call -> {
                    throw new RpcException("CONFLICT");
                }))
                .with("login", base.run(call -> {
                    call.setHeader("x-a", "1");
                    call.setCookie(Cookie.of("sid", "secret").httpOnly());
                    call.setCookie(Cookie.of("theme", "dark"));
                    call.setCookie(Cookie.of("lang", "en"));
                }))
                .with("file", base.output(Blob.class).handler(call -> file))
                .with("untypedFile", base.output(Object.class).handler(call -> file))
                .with("stream", base.events(String.class).generate((call, out) -> out.emit("a")));
        return Mounts.rpc("/rpc", router);
    }

    private String hold(String text) throws InterruptedException {
        holding.release();
        try {
            release.await();
            return text;
        } catch (InterruptedException e) {
            interrupted.release();
            throw e;
        }
    }
}
