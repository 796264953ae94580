package com.example.library;

import com.example.library.Books.Book;
import dev.weft.pubsub.Topic;
import java.util.Optional;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.event.TransactionalEventListener;

/** Stores books, and announces each once its transaction has been committed. */
@Repository
class Shelf {
    private final JdbcClient jdbc;
    private final ApplicationEventPublisher events;
    private final Topic<Book> arrivals;

    Shelf(JdbcClient jdbc, ApplicationEventPublisher events, Topic<Book> arrivals) {
        this.jdbc = jdbc;
        this.events = events;
        this.arrivals = arrivals;
    }

    Optional<Book> find(int id) {
        return jdbc.sql("select * from book where id = ?")
                .param(id)
                .query(Book.class)
                .optional();
    }

    Book add(String title, String user) {
        var key = new GeneratedKeyHolder();
        jdbc.sql("insert into book (title, added_by) values (?, ?)")
                .params(title, user)
                .update(key);
        Book book = new Book(key.getKeyAs(Integer.class), title, user);
        events.publishEvent(book);
        return book;
    }

    @TransactionalEventListener
    void announce(Book book) {
        arrivals.publish(book);
    }
}
