package dev.weft.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.Call;
import dev.weft.Get;
import dev.weft.InvalidInputException;
import dev.weft.Middleware;
import dev.weft.Operation;
import dev.weft.Route;
import dev.weft.Routes;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Mount;
import dev.weft.http.Transport;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ContractTest {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Needs {
        String value();
    }

    record Note(@NotBlank String text) {}

    interface Store<T> {
        T put(T value);
    }

    @Routes(prefix = "/v1", tags = "notes")
    @Needs("reader")
    interface Notes extends Store<Note> {
        @Get("/count")
        @Operation(summary = "Counts")
        int count();

        @Needs("admin")
        void clear() throws ErrorsTest.Locked, IOException;

        long twice(@Min(0) long number);

        default int countAfter(String text) {
            put(new Note(text));
            return count();
        }
    }

    interface Api {
        @JsonbProperty("all notes")
        Notes notes();
    }

    static final class Service implements Notes {
        final List<Note> notes = new ArrayList<>();

        @Override
        public Note put(Note note) {
            notes.add(note);
            return note;
        }

        @Override
        public int count() {
            return notes.size();
        }

        @Override
        public void clear() {
            throw new ErrorsTest.Locked().withMessage("Try tomorrow");
        }

        @Override
        public long twice(long number) {
            return number * 2;
        }
    }

    private final Service service = new Service();
    private final List<String> seen = new ArrayList<>();

    private static Notes client(Router<Object> router) {
        return Clients.create(
                Notes.class,
                Links.rpc(Transport.to(Mounts.rpc("/rpc", router).build())).build());
    }

    @Test
    void nestedGenericAndDefaultMethodsWork() {
        Mount mount = Mounts.rpc("/rpc", Procedures.create().implement(Api.class, () -> service))
                .build();
        Notes notes = Clients.create(Api.class, Links.rpc(Transport.to(mount)).build())
                .notes();

        assertEquals(new Note("a"), notes.put(new Note("a")));
        assertEquals(2, notes.countAfter("b"));
        assertEquals("{\"json\":2}", Wire.post(mount, "all%20notes/count", "{}").text());
        assertEquals(
                "Try tomorrow",
                assertThrows(ErrorsTest.Locked.class, notes::clear).getMessage());
        assertEquals(
                List.of(),
                assertThrows(InvalidInputException.class, () -> notes.twice(-1))
                        .issues()
                        .getFirst()
                        .path());
    }

    @Test
    void middlewareOnOneMethodSeesItsTypedInput() {
        Notes notes = client(Procedures.create()
                .implement(Notes.class, service)
                .use(Notes::put, (call, next) -> {
                    seen.add(call.input().text());
                    return next.proceed();
                })
                .use(Notes::twice, (call, next) -> call.input() + 1)
                .use(Notes::count, (call, next) -> 99));

        notes.put(new Note("typed"));

        assertEquals(List.of("typed"), seen);
        assertEquals(6, notes.twice(5));
        assertEquals(99, notes.count());
    }

    @Test
    void aHookOnOneMethodSeesItsTypedInputBesideMiddlewareForAnyInput() {
        Middleware<Object, Object> any = Middleware.onStart(call -> seen.add("any"));
        Middleware<Object, Object> other = Middleware.onStart(call -> seen.add("other"));
        Notes notes = client(Procedures.create()
                .implement(Notes.class, service)
                .use(
                        Notes::put,
                        Middleware.onStart(call -> seen.add(call.input().text())))
                .use(Notes::put, any)
                .use(Notes::twice, Middleware.onSuccess((call, output) -> seen.add(call.input() + 1 + " " + output)))
                .use(Notes::twice, any, other)
                .use(Notes::count, other, any));

        notes.put(new Note("typed"));
        notes.twice(5);
        notes.count();

        assertEquals(List.of("typed", "any", "any", "other", "6 10", "other", "any"), seen);
    }

    @Test
    void middlewareCanNameAMethodOfANestedContract() {
        var router = Procedures.create()
                .implement(Api.class, () -> service)
                .use(api -> api.notes().count(), (call, next) -> 7);

        assertEquals(7, Clients.create(Api.class, LocalLink.of(router)).notes().count());
    }

    @Test
    void aReferenceThatNamesNoProcedureIsRefused() {
        var router = Procedures.create().implement(Notes.class, service);

        assertEquals(
                "Expected a reference to one procedure of Notes, such as Notes::find",
                assertThrows(IllegalArgumentException.class, () -> router.use(Notes::countAfter, (call, next) -> null))
                        .getMessage());
        assertThrows(IllegalArgumentException.class, () -> router.use(Notes::toString, (call, next) -> null));
    }

    @Test
    void annotationsAreMetadataAndTheMethodsOwnWin() {
        Notes notes = client(Procedures.create()
                .use(Middleware.onStart(
                        call -> seen.add(call.meta(Needs.class).orElseThrow().value())))
                .implement(Notes.class, service));

        notes.count();
        assertThrows(ErrorsTest.Locked.class, notes::clear);

        assertEquals(List.of("reader", "admin"), seen);
    }

    @Test
    void anImplementationCanBeMadeForEachCall() {
        var router = Procedures.withContext(Service.class).implementPerCall(Notes.class, Call::context);
        service.put(new Note("a"));

        assertEquals(
                1, Clients.create(Notes.class, LocalLink.of(router, service)).count());
        assertEquals(
                0,
                Clients.create(Notes.class, LocalLink.of(router, new Service())).count());
    }

    @Test
    void aContractAloneDescribesItsProcedures() {
        Router<Object> router = Router.ofContract(Notes.class);
        Route count = router.procedures().get(1).route();

        assertEquals(
                List.of("clear", "count", "put", "twice"),
                router.procedures().stream().map(Signature::name).toList());
        assertEquals(
                "GET /v1/count [notes] Counts",
                count + " " + count.tags() + " " + count.summary().orElseThrow());
        assertEquals(
                "NOT_IMPLEMENTED",
                assertThrows(RpcException.class, client(router)::count).code());
    }

    interface Habits {
        CompletableFuture<Note> later();

        Stream<Note> many();

        InputStream read();

        Note save(Note note, Call<Object, Note> call);
    }

    @Test
    void theHabitsOfOtherFrameworksAreToldWhatToWriteInstead() {
        assertEquals(
                """
                Cannot build the router (4 problems):
                  later: in the output, Habits.later output: java.util.concurrent.CompletableFuture has no form on the wire. Return the value itself: a handler runs on a virtual thread, and may block.
                  many: in the output, Habits.many output: java.util.stream.Stream has no form on the wire. Use a List, or an EventStream to send the items one by one.
                  read: in the output, Habits.read output: java.io.InputStream has no form on the wire. Use a Blob for a file.
                  save: the method has 2 parameters, but a procedure has one input.
                    To get at the call, serve the contract with implementPerCall.""",
                assertThrows(IllegalArgumentException.class, () -> LocalLink.of(Router.ofContract(Habits.class)))
                        .getMessage());
    }
}
