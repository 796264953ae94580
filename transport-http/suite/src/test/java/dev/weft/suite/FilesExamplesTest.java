package dev.weft.suite;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Get;
import dev.weft.Link;
import dev.weft.Post;
import dev.weft.client.Clients;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.jdk.HttpLink;
import dev.weft.schema.Blob;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/files.md. */
class FilesExamplesTest {
    // docs:start files-contract
    public record NewPhoto(@NotBlank String title, Blob image) {
        public NewPhoto {
            if (image.size() > 10_000_000) {
                throw new IllegalArgumentException("The image is larger than 10 MB");
            }
        }
    }

    public record PhotoId(UUID id) {}

    public interface Photos {
        @Post("/photos")
        PhotoId add(NewPhoto photo);

        @Get("/photos/{id}")
        Blob image(PhotoId id);
    }
    // docs:end files-contract

    // docs:start files-service
    record PhotoService(Path folder) implements Photos {
        @Override
        public PhotoId add(NewPhoto photo) {
            UUID id = UUID.randomUUID(); // never the sender's file name
            photo.image().saveTo(folder.resolve(id + ".png"));
            return new PhotoId(id);
        }

        @Override
        public Blob image(PhotoId id) {
            return Blob.of(folder.resolve(id.id() + ".png"));
        }
    }
    // docs:end files-service

    @Test
    void aFileIsKeptAndServedAgainOverRpcAndRest(@TempDir Path folder) throws IOException {
        byte[] bytes = new byte[300_000];
        new Random(1).nextBytes(bytes);
        Path source = Files.write(folder.resolve("earth.png"), bytes);
        Path copy = folder.resolve("copy.png");
        Router<Object> router = Procedures.create().implement(Photos.class, new PhotoService(folder));
        // docs:start files-limits
        Limits limits = Limits.defaults().withUploadBytes(1L << 30);
        Mount rpc = Mounts.rpc("/rpc", router).limits(limits).build();
        // docs:end files-limits

        try (WeftServer server =
                        WeftServer.start(0, rpc, Mounts.rest("/api", router).build());
                Link overRpc = HttpLink.rpc(server.uri() + "/rpc");
                Link overRest = HttpLink.rest(server.uri() + "/api")) {
            for (Link link : List.of(overRpc, overRest)) {
                Photos photos = Clients.create(Photos.class, link);
                // docs:start files-client
                PhotoId id = photos.add(new NewPhoto("Earth", Blob.of(source)));
                photos.image(id).saveTo(copy);
                // docs:end files-client
                assertArrayEquals(bytes, Files.readAllBytes(copy));
                Files.delete(copy);
            }
        }
    }

    @Test
    void aDownloadCanBeAnAttachment() throws IOException {
        // docs:start files-attachment
        var report = Procedures.create().get("/report").output(Blob.class).handler(call -> {
            call.setHeader("content-disposition", "attachment; filename=\"report.csv\"");
            return Blob.of("report.csv", "text/csv", "planet,moons\nEarth,1\n");
        });
        // docs:end files-attachment
        try (WeftServer server = WeftServer.start(
                        0, Mounts.rest("/api", Router.of("report", report)).build());
                Wire wire = new Wire(server.port())) {
            Wire.Reply reply = wire.start("GET /api/report").reply();
            assertEquals(
                    List.of("attachment; filename=\"report.csv\""),
                    reply.head().headers().all("content-disposition"));
            assertEquals("planet,moons\nEarth,1\n", reply.text());
        }
    }
}
