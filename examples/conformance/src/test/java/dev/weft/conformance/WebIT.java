package dev.weft.conformance;

import dev.weft.Call;
import dev.weft.batch.Batching;
import dev.weft.http.Cookie;
import dev.weft.http.Mount;
import dev.weft.http.helidon.WeftServer;
import dev.weft.schema.Blob;
import dev.weft.server.Mounts;
import dev.weft.server.Procedure;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.web.Compression;
import dev.weft.web.Csrf;
import dev.weft.web.Encryptor;
import dev.weft.web.Signer;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** oRPC's own helpers and client plugins exchange values and cookies with {@code weft-web}. */
@Timeout(300)
class WebIT {
    record Task(String text, String secret) {}

    private static Procedure<Object, Task, String> procedure(Function<Task, String> work) {
        return Procedures.create().input(Task.class).output(String.class).handler(call -> work.apply(call.input()));
    }

    /** Sends back the request's two cookies with their values swapped. */
    private static void swap(Call<Object, String> call) {
        Signer signer = Signer.of(call.input());
        Encryptor encryptor = Encryptor.of(call.input());
        call.setCookie(signer.sign(Cookie.of(
                "signed", call.cookie("sealed").flatMap(encryptor::decrypt).orElseThrow())));
        call.setCookie(encryptor.encrypt(Cookie.of(
                "sealed", call.cookie("signed").flatMap(signer::verify).orElseThrow())));
    }

    @Test
    void nodeReadsWhatJavaWritesAndBack() throws Exception {
        Router<Object> router = Router.of(
                        "sign", procedure(task -> Signer.of(task.secret()).sign(task.text())))
                .with(
                        "verify",
                        procedure(task ->
                                Signer.of(task.secret()).verify(task.text()).orElse("refused")))
                .with("encrypt", procedure(task -> Encryptor.of(task.secret()).encrypt(task.text())))
                .with(
                        "decrypt",
                        procedure(task ->
                                Encryptor.of(task.secret()).decrypt(task.text()).orElse("refused")))
                .with("swap", Procedures.create().input(String.class).run(WebIT::swap))
                .with(
                        "file",
                        Procedures.create()
                                .input(String.class)
                                .output(Blob.class)
                                .handler(call -> Blob.of("a.txt", "text/plain", call.input())));
        Mount mount = Mounts.rpc("/rpc", router)
                .plugin(Csrf.create())
                .plugin(Compression.create())
                .plugin(Batching.create())
                .build();

        try (WeftServer server = WeftServer.start(0, mount)) {
            Kit.assertPasses(Kit.command(List.of(
                    "--tests",
                    "src/test/web",
                    "--groups",
                    "plugins",
                    "--url",
                    server.uri().toString())));
        }
    }
}
