package com.example.stock;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.client.Clients;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.server.LocalLink;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import java.io.IOException;
import java.util.function.Consumer;

/** One router, reached in two ways: by typed calls, and by messages that some other carrier delivers. */
public final class Warehouse {
    private final Stock stock;
    private final Mount mount;

    Warehouse(Consumer<String> log) {
        // docs:start embedded-router
        var router = Procedures.create().implement(Stock.class, new StockRoom());

        stock = Clients.create(Stock.class, LocalLink.of(router));
        mount = Mounts.rpc("/", router).intercept(new AccessLog(log)).build();
        // docs:end embedded-router
    }

    public static void main(String[] args) throws IOException {
        var warehouse = new Warehouse(System.out::println);
        System.out.println(warehouse.stock().add(new Stock.Amount("rope", 5)));
        System.out.println(warehouse.answer("take", "{\"json\":{\"article\":\"rope\",\"count\":2}}"));
    }

    Stock stock() {
        return stock;
    }

    // docs:start embedded-request
    /** Answers an RPC message, as it might come from a queue or a cloud function's event. */
    String answer(String procedure, String message) throws IOException {
        Headers headers = Headers.empty().with("content-type", "application/json");
        Request request = Request.of("POST", "/" + procedure, headers, new Body.Bytes(message.getBytes(UTF_8)));
        try (Response response = mount.handle(request)) {
            return response.status() + " "
                    + new String(response.body().readUpTo(1 << 20).orElseThrow(), UTF_8);
        }
    }
    // docs:end embedded-request
}
