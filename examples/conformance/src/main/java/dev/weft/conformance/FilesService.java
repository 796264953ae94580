package dev.weft.conformance;

import dev.weft.schema.Blob;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class FilesService implements FilesApi {
    @Override
    public Inspection inspect(Upload upload) {
        List<FileInfo> files = Stream.concat(Stream.of(upload.file()), upload.extras().stream())
                .map(this::raw)
                .toList();
        return new Inspection(upload.title(), upload.when(), files);
    }

    @Override
    public FileInfo raw(Blob file) {
        try (var in = new DigestInputStream(file.openStream(), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return new FileInfo(
                    file.name(),
                    file.type(),
                    file.size(),
                    HexFormat.of().formatHex(in.getMessageDigest().digest()));
        } catch (IOException | NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Blob download(Download download) {
        byte[] bytes = new byte[download.size()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (i % 251);
        }
        return Blob.of(download.name(), download.type(), bytes);
    }

    @Override
    public Bundle bundle(Names names) {
        List<Blob> files = IntStream.range(0, names.names().size())
                .mapToObj(i -> Blob.of(names.names().get(i), "text/plain", "file " + i))
                .toList();
        return new Bundle(Fixture.NEW_YEAR, files);
    }
}
