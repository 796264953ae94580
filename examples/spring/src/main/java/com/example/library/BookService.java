package com.example.library;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import dev.weft.pubsub.Topic;
import dev.weft.spring.CurrentCall;
import dev.weft.spring.WeftService;
import dev.weft.stream.EventStream;
import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.annotation.Transactional;

// docs:start spring-service
@WeftService("books")
class BookService implements Books {
    private final Shelf shelf;
    private final Topic<Book> arrivals;
    private final CurrentCall call;

    BookService(Shelf shelf, Topic<Book> arrivals, CurrentCall call) {
        this.shelf = shelf;
        this.arrivals = arrivals;
        this.call = call;
    }

    @Override
    public Book find(BookId id) {
        return shelf.find(id.id()).orElseThrow(() -> new RpcException(ErrorCodes.NOT_FOUND));
    }

    @Override
    @Transactional
    @PreAuthorize("hasRole('LIBRARIAN')")
    public List<Book> add(Delivery delivery) {
        String user = SecurityContextHolder.getContext().getAuthentication().getName();
        return delivery.titles().stream().map(title -> shelf.add(title, user)).toList();
    }

    @Override
    public EventStream<Book> arrivals() {
        return arrivals.subscribe(call.get().lastEventId());
    }
}
// docs:end spring-service
