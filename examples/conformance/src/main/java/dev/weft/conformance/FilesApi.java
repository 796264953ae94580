package dev.weft.conformance;

import dev.weft.Get;
import dev.weft.Put;
import dev.weft.schema.Blob;
import dev.weft.schema.Default;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

public interface FilesApi {
    record FileInfo(String name, String type, long size, String sha256) {}

    record Upload(
            @NotEmpty String title,
            Optional<Instant> when,
            Blob file,
            @Default("[]") List<Blob> extras) {}

    record Inspection(String title, Optional<Instant> when, List<FileInfo> files) {}

    record Download(
            @NotEmpty String name,
            @Default("application/octet-stream") String type,
            @Min(0) @Max(8_000_000) int size) {}

    record Names(List<@NotEmpty String> names) {}

    record Bundle(Instant at, List<Blob> files) {}

    Inspection inspect(Upload upload);

    @Put("/files/raw")
    FileInfo raw(Blob file);

    @Get("/files/download")
    Blob download(Download download);

    Bundle bundle(Names names);
}
