package dev.weft.benchmarks;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.weft.conformance.BenchApi;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** oRPC's envelope as a hand-written server would have it, with the hints that mark dates. */
record Envelope<T>(
        T json,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<List<Object>> meta) {
    static final DateTimeFormatter MILLIS =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);
    private static final int DATE = 1;

    static Envelope<String> of(String text) {
        return new Envelope<>(text, null);
    }

    static Envelope<BenchApi.PricedOrder> of(BenchApi.PricedOrder order) {
        return new Envelope<>(order, List.of(List.of(DATE, "placedAt")));
    }

    static Envelope<List<BenchApi.Product>> of(List<BenchApi.Product> products) {
        List<List<Object>> hints = new ArrayList<>(products.size());
        for (int i = 0; i < products.size(); i++) {
            hints.add(List.of(DATE, i, "createdAt"));
        }
        return new Envelope<>(products, hints);
    }
}
