package com.example.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.header;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.example.library.Books.Book;
import com.example.library.Books.BookId;
import com.example.library.Books.Delivery;
import dev.weft.Link;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.http.jdk.HttpLink;
import dev.weft.spring.WeftAutoConfiguration;
import dev.weft.spring.WeftClients;
import dev.weft.stream.EventStream;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Bean;
import org.springframework.test.web.servlet.MockMvc;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@AutoConfigureMockMvc
@Timeout(120)
class LibraryTest {
    private static final String LIBRARIAN =
            "Basic " + Base64.getEncoder().encodeToString("librarian:demo".getBytes(UTF_8));

    @LocalServerPort
    int port;

    @Autowired
    MockMvc mvc;

    private Link link;
    private Books anyone;
    private Books librarian;

    /** The configuration of another application, which calls the library. */
    static class Catalogue {
        // docs:start spring-client
        @Bean
        Library library(WeftClients clients) {
            return clients.create("library", Library.class);
        }
        // docs:end spring-client
    }

    @BeforeEach
    void connect() {
        link = HttpLink.rpc("http://127.0.0.1:" + port + "/rpc");
        anyone = Clients.create(Library.class, link).books();
        librarian = Clients.with(anyone, options -> options.withHeader("authorization", LIBRARIAN));
    }

    @AfterEach
    void disconnect() {
        link.close();
    }

    private Book add(String title) {
        return librarian.add(new Delivery(List.of(title))).getFirst();
    }

    @Test
    void onlyTheLibrarianAddsBooks() {
        Delivery delivery = new Delivery(List.of("Emma"));

        assertEquals(
                401,
                assertThrows(RpcException.class, () -> anyone.add(delivery)).status());
        Book emma = librarian.add(delivery).getFirst();
        assertEquals(new Book(emma.id(), "Emma", "librarian"), anyone.find(new BookId(emma.id())));
    }

    @Test
    void aDeliveryWithADuplicateIsNeitherStoredNorAnnounced() {
        add("Ulysses");
        try (EventStream<Book> arrivals = anyone.arrivals()) {
            Delivery delivery = new Delivery(List.of("Dubliners", "Ulysses"));

            assertEquals(
                    "CONFLICT",
                    assertThrows(RpcException.class, () -> librarian.add(delivery))
                            .code());
            assertEquals(add("Dubliners"), arrivals.iterator().next());
        }
    }

    @Test
    void arrivalsResumeFromTheLastOneSeen() {
        String seen;
        try (EventStream<Book> arrivals = anyone.arrivals()) {
            add("Walden");
            seen = arrivals.events().iterator().next().id().orElseThrow();
        }
        Book missed = add("Middlemarch");

        try (var arrivals =
                Clients.with(anyone, options -> options.withLastEventId(seen)).arrivals()) {
            assertEquals(missed, arrivals.iterator().next());
        }
    }

    @Test
    void mockMvcReachesTheRestRoutes() throws Exception {
        mvc.perform(get("/api/books/" + add("Kim").id()))
                .andExpect(jsonPath("$.title").value("Kim"))
                .andExpect(header().string("ratelimit-limit", "100"));
        mvc.perform(post("/api/books")
                        .header("authorization", LIBRARIAN)
                        .contentType("application/json")
                        .content("{\"titles\":[\"Persuasion\"]}"))
                .andExpect(status().isCreated());
    }

    @Test
    void theRoutesAreDocumented() throws Exception {
        mvc.perform(get("/api/spec.json"))
                .andExpect(jsonPath("$.paths['/books/{id}'].get").exists());
    }

    @Test
    void anotherApplicationInjectsAClient() {
        Book book = add("Candide");

        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(WeftAutoConfiguration.class))
                .withUserConfiguration(Catalogue.class)
                .withPropertyValues("weft.clients.library.url=http://127.0.0.1:" + port + "/rpc")
                .run(other ->
                        assertEquals(book, other.getBean(Library.class).books().find(new BookId(book.id()))));
    }
}
