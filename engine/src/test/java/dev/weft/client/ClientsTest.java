package dev.weft.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.weft.ErrorCode;
import dev.weft.Get;
import dev.weft.InvalidInputException;
import dev.weft.RpcException;
import dev.weft.http.Body;
import dev.weft.http.Headers;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.http.TransportException;
import dev.weft.schema.Absent;
import dev.weft.server.LocalLink;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.stream.EventStream;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import org.junit.jupiter.api.Test;

class ClientsTest {
    record Id(@Min(1) long id) {}

    @ErrorCode("NOT_FOUND")
    static final class Missing extends RpcException {
        private final Id id;

        Missing(Id id) {
            this.id = id;
        }

        @Override
        public Id data() {
            return id;
        }
    }

    interface Api {
        @Get
        Id find(Id id) throws Missing;

        @Get
        int length(String text);

        EventStream<Id> live();

        int count(Flow.Publisher<Id> ids);
    }

    private final Api service = mock(Api.class);
    private final Router<Object> router = Procedures.create().implement(Api.class, service);
    private final Transport transport = Transport.to(Mounts.rpc("/rpc", router).build());
    private final Api api = Clients.create(Api.class, Links.rpc(transport).build());

    private static Api answering(int status, String type, String body) {
        Headers headers = Headers.of("content-type", type, "location", "/elsewhere");
        return Clients.create(
                Api.class,
                Links.rpc(request -> Response.of(status, headers, new Body.Bytes(body.getBytes(UTF_8))))
                        .build());
    }

    @Test
    void safeReturnsTheTypedErrorAsAValue() {
        when(service.find(new Id(1))).thenReturn(new Id(1));
        when(service.find(new Id(2))).thenThrow(new Missing(new Id(2)));

        assertEquals(new CallResult.Success<>(new Id(1)), Clients.safe(() -> api.find(new Id(1))));
        assertEquals(new CallResult.Success<>(Absent.VALUE), Clients.safeRun(() -> {
            api.find(new Id(1));
        }));
        assertTrue(Clients.safeRun(() -> {
                            api.find(new Id(2));
                        })
                        instanceof CallResult.Failure<Absent>(Missing missing)
                && missing.status() == 404);
        assertTrue(Clients.safe(() -> api.find(new Id(2))) instanceof CallResult.Failure<Id>(Missing missing)
                && missing.data().id() == 2);
        assertThrows(
                CancellationException.class,
                () -> Clients.safe(() -> {
                    throw new CancellationException();
                }));
    }

    @Test
    void theLocalLinkPassesValuesWithoutCopyingThem() {
        Id id = new Id(1);
        when(service.find(id)).thenReturn(id);

        assertSame(id, Clients.create(Api.class, LocalLink.of(router)).find(id));
    }

    @Test
    void aGetRouteUsesGetUntilTheUrlIsTooLong() {
        List<String> methods = new ArrayList<>();
        Api watched = Clients.create(
                Api.class,
                Links.rpc(transport)
                        .intercept((request, next) -> {
                            methods.add(request.method());
                            return next.handle(request);
                        })
                        .build());

        watched.length("a&b +é");
        watched.length("é".repeat(400));
        int most = 2083 - (transport.address() + "/length?data=%7B%22json%22%3A%22%22%7D").length();
        watched.length("x".repeat(most));
        watched.length("x".repeat(most + 1));

        assertEquals(List.of("GET", "POST", "GET", "POST"), methods);
        verify(service).length("a&b +é");
    }

    @Test
    void optionsBelongToTheViewAndReachNestedCalls() {
        List<Optional<String>> tokens = new ArrayList<>();
        Api plain = Clients.create(
                Api.class,
                Links.rpc(transport)
                        .interceptCalls((invocation, next) -> {
                            tokens.add(invocation.options().headers().first("authorization"));
                            return next.call(invocation);
                        })
                        .build());

        Clients.with(plain, options -> options.withHeader("authorization", "t")).length("");
        plain.length("");

        assertEquals(List.of(Optional.of("t"), Optional.empty()), tokens);
        assertThrows(IllegalArgumentException.class, () -> Clients.with(service, options -> options));
    }

    @Test
    void aDeadlineCoversAStreamAndLeavesNoInterrupt() {
        when(service.live()).thenReturn(EventStream.generate(out -> new CountDownLatch(1).await()));
        Api hasty = Clients.with(api, options -> options.withDeadline(Duration.ofMillis(200)));

        assertEquals(
                "TIMEOUT",
                assertThrows(RpcException.class, () -> hasty.live().toList()).code());
        assertFalse(Thread.interrupted());
    }

    @Test
    void aProcedureFromTheBuilderCanBeCalledRemotely() {
        var next = Procedures.create()
                .input(Id.class)
                .output(Id.class)
                .handler(call -> new Id(call.input().id() + 1));
        Router<Object> nested = Router.of("ids", Router.of("next", next));

        Caller<Id, Id> caller = Clients.create(
                nested,
                next,
                Links.rpc(Transport.to(Mounts.rpc("", nested).build())).build());

        assertEquals(
                new Id(2),
                Clients.with(caller, options -> options.withHeader("x", "y")).call(new Id(1)));
    }

    @Test
    void aLongThatJavaScriptWouldRoundIsNotSent() {
        var refused = assertThrows(InvalidInputException.class, () -> api.find(new Id(9007199254740993L)));

        assertEquals(List.of("id"), refused.issues().getFirst().path());
    }

    @Test
    void theCallerGetsTheFailureOfItsOwnInputStream() {
        when(service.count(any()))
                .then(call -> EventStream.from(call.<Flow.Publisher<Id>>getArgument(0))
                        .toList()
                        .size());
        var own = new IllegalStateException("disk");

        assertEquals(2, api.count(EventStream.of(List.of(new Id(1), new Id(2)))));
        assertSame(
                own,
                assertThrows(
                        IllegalStateException.class,
                        () -> api.count(EventStream.generate(out -> {
                            throw own;
                        }))));
    }

    @Test
    void anErrorPageKeepsItsStatus() {
        var error = assertThrows(
                RpcException.class,
                () -> answering(502, "text/html", "<h1>Bad gateway</h1>").length(""));

        assertEquals(
                "BAD_GATEWAY 502 The server answered length with 502: <h1>Bad gateway</h1>",
                error.code() + " " + error.status() + " " + error.getMessage());
    }

    @Test
    void aHostsNotFoundPageSaysWhatToCheck() {
        var error = assertThrows(
                RpcException.class,
                () -> answering(404, "text/plain", "Nothing").length(""));

        assertEquals(
                "The server answered length with 404 (check the link's URL, and that the contract mirrors the whole router): Nothing",
                error.getMessage());
    }

    @Test
    void aRedirectOrAPageIsNoSuccess() {
        assertEquals(
                "The response to length has the status 302, a redirect to /elsewhere. Give the link that address",
                assertThrows(
                                TransportException.class,
                                () -> answering(302, "text/html", "").length(""))
                        .getMessage());
        assertEquals(
                OptionalInt.of(200),
                assertThrows(
                                TransportException.class,
                                () -> answering(200, "text/html", "<p>Log in</p>")
                                        .length(""))
                        .status());
    }

    @Test
    void anOutputThatBreaksTheContractIsNamed() {
        String message = assertThrows(
                        TransportException.class,
                        () -> answering(200, "application/json", "{\"json\":{\"id\":0}}")
                                .find(new Id(1)))
                .getMessage();

        assertTrue(message.startsWith("The response to find does not fit its contract: [id: "), message);
    }

    @Test
    void anErrorIsTypedOnlyIfTheServerSaysItIsDefined() {
        String error =
                "{\"json\":{\"defined\":%s,\"code\":\"NOT_FOUND\",\"status\":404,\"message\":\"No\",\"data\":{\"id\":3}}}";

        assertEquals(
                "No",
                assertThrows(
                                Missing.class,
                                () -> answering(404, "application/json", error.formatted(true))
                                        .find(new Id(3)))
                        .getMessage());
        assertEquals(
                RpcException.class,
                assertThrows(
                                RpcException.class,
                                () -> answering(404, "application/json", error.formatted(false))
                                        .find(new Id(3)))
                        .getClass());
    }

    @Test
    void aStreamWithoutItsLastEventWasCut() {
        List<Id> received = new ArrayList<>();
        EventStream<Id> cut = answering(200, "text/event-stream", "event: message\ndata: {\"json\":{\"id\":1}}\n\n")
                .live();

        assertEquals(
                "The stream of live was cut before its end",
                assertThrows(TransportException.class, () -> cut.forEach(received::add))
                        .getMessage());
        assertEquals(List.of(new Id(1)), received);
    }

    record Hidden() {}

    public interface Open {
        Hidden find();
    }

    @Test
    void aPublicContractCannotReturnATypeThatIsNot() {
        assertEquals(
                "Cannot build a client of Open (1 problem):\n  Open.find: a client cannot use Hidden, which is not public.\n    Make it public.",
                assertThrows(IllegalArgumentException.class, () -> Clients.create(Open.class, invocation -> null))
                        .getMessage());
    }

    interface Faulty {
        void two(int a, int b);
    }

    @Test
    void aFaultyContractFailsWhenItsClientIsMade() {
        String message = assertThrows(
                        IllegalArgumentException.class, () -> Clients.create(Faulty.class, invocation -> null))
                .getMessage();

        assertTrue(message.startsWith("Cannot build a client of Faulty (1 problem):\n  two: "), message);
    }
}
