package dev.weft.conformance;

import java.util.ArrayList;
import java.util.List;

public final class BenchService implements BenchApi {
    @Override
    public String ping() {
        return "pong";
    }

    @Override
    public PricedOrder order(Order order) {
        List<PricedLine> items = new ArrayList<>(order.items().size());
        long subtotal = 0;
        for (Line line : order.items()) {
            long total = (long) line.quantity() * line.unitCents();
            items.add(new PricedLine(line.sku(), line.quantity(), line.unitCents(), total));
            subtotal += total;
        }
        long tax = subtotal / 5;
        return new PricedOrder(
                order.orderId(),
                order.placedAt(),
                order.currency(),
                order.customer().id(),
                items,
                subtotal,
                tax,
                subtotal + tax,
                order.note());
    }

    @Override
    public List<Product> list(Window window) {
        List<Product> products = new ArrayList<>(window.limit());
        for (int id = window.offset() + 1; id <= window.offset() + window.limit(); id++) {
            products.add(new Product(
                    id, "Product " + id, id * 100 + 99, id % 3 != 0, Fixture.NEW_YEAR.plusSeconds(id * 60L)));
        }
        return products;
    }
}
