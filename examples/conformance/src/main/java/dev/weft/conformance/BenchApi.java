package dev.weft.conformance;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Weft always validates nested values. The {@code @Valid} marks are for the benchmarks' peers, which share these types. */
public interface BenchApi {
    enum Currency {
        USD,
        EUR,
        GBP
    }

    record Customer(
            @Min(1) long id,
            @Size(min = 1, max = 80) String name,
            @NotEmpty @Email String email) {}

    record ShipTo(
            String street,
            String city,
            @Pattern(regexp = "^[0-9]{5}$") String zip,
            @Size(min = 2, max = 2) String country) {}

    record Line(
            @Pattern(regexp = "^[A-Z]{3}-[0-9]{4}$") String sku,
            @Min(1) @Max(999) int quantity,
            @Min(0) int unitCents) {}

    record Order(
            @Size(min = 1, max = 40) String orderId,
            Instant placedAt,
            Currency currency,
            @Valid Customer customer,
            @Valid ShipTo shipTo,
            @Size(min = 1, max = 50) List<@Valid Line> items,
            Optional<@Size(max = 200) String> note) {}

    record PricedLine(String sku, int quantity, int unitCents, long totalCents) {}

    record PricedOrder(
            String orderId,
            Instant placedAt,
            Currency currency,
            long customerId,
            List<PricedLine> items,
            long subtotalCents,
            long taxCents,
            long totalCents,
            Optional<String> note) {}

    record Window(
            @Min(0) @Max(1_000_000) int offset,
            @Min(1) @Max(200) int limit) {}

    record Product(int id, String name, int priceCents, boolean inStock, Instant createdAt) {}

    String ping();

    PricedOrder order(Order order);

    List<Product> list(Window window);
}
