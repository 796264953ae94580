package dev.weft.benchmarks;

import dev.weft.http.Limits;
import dev.weft.http.helidon.WeftServer;
import dev.weft.schema.Blob;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.stream.Stream;

/** Takes and sends files of up to 2 GiB. */
public final class FileServer {
    static final Limits LIMITS = Limits.defaults().withUploadBytes(2L << 30);

    public interface Transfers {
        long upload(Blob file) throws IOException;

        Blob download(long size);
    }

    private FileServer() {}

    public static void main(String[] args) {
        var router = Procedures.create().implement(Transfers.class, new Transfers() {
            @Override
            public long upload(Blob file) throws IOException {
                return count(file);
            }

            @Override
            public Blob download(long size) {
                return zeros(size);
            }
        });
        WeftServer.start(
                Integer.parseInt(args[1]),
                Mounts.rpc("/rpc", router).limits(LIMITS).build());
    }

    static long count(Blob file) throws IOException {
        try (InputStream in = file.openStream()) {
            return in.transferTo(OutputStream.nullOutputStream());
        }
    }

    /** Returns a file of whole mebibytes that takes no memory. */
    static Blob zeros(long size) {
        byte[] block = new byte[1 << 20];
        return Blob.of(
                "zeros",
                "application/octet-stream",
                size,
                () -> new SequenceInputStream(
                        Collections.enumeration(Stream.generate(() -> new ByteArrayInputStream(block))
                                .limit(size / block.length)
                                .toList())));
    }
}
