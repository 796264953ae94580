package com.example.stock;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.InvalidInputException;
import dev.weft.client.Clients;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarehouseTest {
    private final List<String> log = new ArrayList<>();
    private final Warehouse warehouse = new Warehouse(log::add);
    private final Stock stock = warehouse.stock();

    @Test
    void itRunsOnTheModulePath() {
        assertEquals("com.example.stock", Warehouse.class.getModule().getName());
        assertEquals("dev.weft.engine", Clients.class.getModule().getName());
    }

    @Test
    void anErrorArrivesAsItsOwnClass() {
        stock.add(new Stock.Amount("rope", 5));

        var error = assertThrows(Stock.OutOfStock.class, () -> stock.take(new Stock.Amount("rope", 6)));

        assertEquals(new Stock.Level("rope", 5), error.data());
    }

    @Test
    void callsInProcessAreValidated() {
        var error = assertThrows(InvalidInputException.class, () -> stock.add(new Stock.Amount("rope", 0)));

        assertEquals(List.of("count"), error.issues().getFirst().path());
    }

    @Test
    void theInterceptorSeesEachMessage() throws IOException {
        stock.add(new Stock.Amount("rope", 5));
        String message = "{\"json\":{\"article\":\"rope\",\"count\":3}}";

        assertEquals("200 {\"json\":{\"article\":\"rope\",\"count\":2}}", warehouse.answer("take", message));
        assertTrue(warehouse.answer("take", message).contains("OUT_OF_STOCK"));
        assertEquals(List.of("POST /take 200", "POST /take 409"), log);
    }
}
