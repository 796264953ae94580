package dev.weft.conformance;

import dev.weft.Detailed;
import dev.weft.Get;
import dev.weft.Put;
import dev.weft.conformance.TypesApi.Color;
import dev.weft.schema.Default;
import dev.weft.schema.OneOf;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

public interface RestApi {
    record Range(int min, int max) {}

    record Sort(String field, boolean desc) {}

    record Search(
            Optional<String> q,
            @Default("10") @Min(1) @Max(100) int limit,
            Optional<Double> ratio,
            Optional<Boolean> exact,
            Optional<Instant> since,
            Optional<BigInteger> big,
            Optional<Color> color,
            Optional<List<String>> tags,
            Optional<Set<Integer>> ids,
            Optional<Range> range,
            Optional<List<Sort>> sort,
            Optional<Map<String, String>> labels) {}

    record Location(String bucket, String path) {}

    record Params(int id) {}

    record Query(@Default("false") boolean create) {}

    record TraceHeader(@JsonbProperty("x-trace") String trace) {}

    record Name(@NotEmpty String name) {}

    record Saving(Params params, Query query, TraceHeader headers, Name body) {}

    record Thing(int id, String name) {}

    record Saved(@OneOf({200, 201}) int status, TraceHeader headers, Thing body) {}

    record LocationHeader(String location) {}

    record Moved(LocationHeader headers) {}

    @Get("/search")
    Search search(Search search);

    @Get("/buckets/{bucket}/{+path}")
    Location path(Location location);

    @Put("/detailed/{id}")
    @Detailed(input = true, output = true)
    Saved detailed(Saving saving);

    @Get(value = "/redirect", status = 307)
    @Detailed(output = true)
    Moved redirect();
}
