package com.example.library;

import dev.weft.Get;
import dev.weft.Post;
import dev.weft.pubsub.EventGap;
import dev.weft.stream.EventStream;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;

/** The contract, which the server and its Java clients share. */
// docs:start spring-contract
public interface Books {
    record Book(int id, String title, String addedBy) {}

    record BookId(int id) {}

    record Delivery(@Size(min = 1, max = 20) List<@NotBlank @Size(max = 100) String> titles) {}

    @Get("/books/{id}")
    Book find(BookId id);

    @Post(value = "/books", status = 201)
    List<Book> add(Delivery delivery);

    @Get("/arrivals")
    EventStream<Book> arrivals() throws EventGap;
}
// docs:end spring-contract
