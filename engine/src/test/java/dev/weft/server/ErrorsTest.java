package dev.weft.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ErrorCode;
import dev.weft.ErrorCodes;
import dev.weft.InvalidInputException;
import dev.weft.Link;
import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Transport;
import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.Issue;
import dev.weft.schema.ValidationException;
import dev.weft.server.Wire.Reply;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ErrorsTest {
    record Id(@Min(1) int id) {}

    @ErrorCode(value = "LOCKED", status = 423, message = "Locked by its owner")
    static final class Locked extends RpcException {}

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

    private final Logs logs = new Logs();

    @AfterEach
    void stopLogging() {
        logs.close();
    }

    private static Reply throwing(Exception failure) {
        return Wire.post(
                Wire.mount(
                        Procedures.create().errors(Missing.class, Locked.class).run(call -> {
                            throw failure;
                        })),
                "it",
                "{}");
    }

    @Test
    void aDeclaredErrorHasExactlyTheKeysThatClientsKnow() {
        assertEquals(
                "{\"json\":{\"defined\":true,\"code\":\"NOT_FOUND\",\"status\":404,\"message\":\"Not Found\",\"data\":{\"id\":7}}}",
                throwing(new Missing(new Id(7))).text());
        assertEquals(
                "{\"json\":{\"defined\":true,\"code\":\"LOCKED\",\"status\":423,\"message\":\"Locked by its owner\"}}",
                throwing(new Locked()).text());
        assertEquals(List.of(), logs.messages());
    }

    @Test
    void aHandBuiltErrorIsDefinedOnlyWithTheDeclaredStatusAndData() {
        assertTrue(
                throwing(new RpcException("NOT_FOUND", 404, "", Map.of("id", 1, "x", 2)))
                        .text()
                        .endsWith(
                                "\"defined\":true,\"code\":\"NOT_FOUND\",\"status\":404,\"message\":\"Not Found\",\"data\":{\"id\":1}}}"));
        assertEquals(
                "{\"json\":{\"defined\":false,\"code\":\"LOCKED\",\"status\":500,\"message\":\"LOCKED\"}}",
                throwing(new RpcException("LOCKED")).text());
    }

    @Test
    void anErrorThatOnlySharesADeclaredCodeIsSentAsUndefinedWithoutALog() {
        assertEquals(
                "{\"json\":{\"defined\":false,\"code\":\"NOT_FOUND\",\"status\":404,\"message\":\"Not Found\"}}",
                throwing(new RpcException("NOT_FOUND")).text());
        assertEquals(List.of(), logs.messages());
    }

    @Test
    void dataThatFailsItsSchemaIsLoggedAndDropped() {
        assertEquals(
                "{\"json\":{\"defined\":false,\"code\":\"NOT_FOUND\",\"status\":404,\"message\":\"Not Found\"}}",
                throwing(new Missing(new Id(0))).text());
        assertEquals(List.of("The data of the error NOT_FOUND is not valid, so it was not sent"), logs.messages());
    }

    @Test
    void dataThatHoldsAFileIsDroppedAndTheErrorStillArrives() {
        Reply reply = throwing(new RpcException("CONFLICT", 409, "", List.of(Blob.of("a", "", "x"))));

        assertEquals(
                "{\"json\":{\"defined\":false,\"code\":\"CONFLICT\",\"status\":409,\"message\":\"Conflict\"}}",
                reply.text());
        assertEquals(1, logs.records.size());
    }

    @Test
    void anUnexpectedExceptionIsLoggedOnceAndRevealsNothing() {
        var secret = new IOException("secret");

        assertEquals(
                "{\"json\":{\"defined\":false,\"code\":\"INTERNAL_SERVER_ERROR\",\"status\":500,\"message\":\"Internal server error\"}}",
                throwing(secret).text());
        assertEquals(List.of("Unexpected exception in it"), logs.messages());
        assertSame(secret, logs.records.getFirst().getThrown());
    }

    @Test
    void aSchemaThatTheHandlerUsesItselfIsNotTheCallersFault() {
        assertEquals(
                500,
                throwing(new ValidationException(List.of(Issue.of("a stored row is broken"))))
                        .status());
    }

    @Test
    void aDirectCallThrowsTheRealException() {
        var failure = new IllegalStateException("real");
        var procedure = Procedures.create().run(call -> {
            throw failure;
        });

        assertSame(failure, assertThrows(IllegalStateException.class, () -> procedure.call("", Absent.VALUE)));
        assertEquals(List.of(), logs.messages());
    }

    @Test
    void outputValidationCanBeTurnedOff() {
        Router<Object> router =
                Router.of("it", Procedures.create().output(Id.class).handler(call -> new Id(0)));

        assertTrue(
                Wire.post(Mounts.rpc("/rpc", router).build(), "it", "{}").text().contains("Output validation failed"));
        assertTrue(
                logs.messages().getFirst().startsWith("The output of it is not valid: [id: "),
                logs.messages().toString());
        assertEquals(
                "{\"json\":{\"id\":0}}",
                Wire.post(Mounts.rpc("/rpc", router).validateOutput(false).build(), "it", "{}")
                        .text());
    }

    @Test
    void theStatusAndBodyOfAValidationFailureCanBeReplaced() {
        var procedure = Procedures.create().input(Id.class).run(call -> {});
        // docs:start errors-validation
        Router<Object> router = Router.of("it", procedure)
                .use(Middleware.mapError(InvalidInputException.class, invalid -> {
                    List<String> messages =
                            invalid.issues().stream().map(Issue::toString).toList();
                    return new RpcException(ErrorCodes.UNPROCESSABLE_CONTENT, 422, "Check the form", messages);
                }));
        // docs:end errors-validation

        Reply reply = Wire.post(Mounts.rpc("/rpc", router).build(), "it", "{\"json\":{\"id\":0}}");

        assertEquals(422, reply.status());
        assertTrue(reply.text().contains("\"message\":\"Check the form\",\"data\":[\"id: "), reply.text());
    }

    @Test
    void aMessageIsNotTakenForACode() {
        for (String text : List.of("No such planet", "Unauthorized", "not_found", "")) {
            String refusal = assertThrows(IllegalArgumentException.class, () -> new RpcException(text))
                    .getMessage();
            assertTrue(refusal.contains("a code such as NOT_FOUND first, but got \"" + text + "\""), refusal);
        }
        assertThrows(IllegalArgumentException.class, () -> new RpcException("No such planet", ErrorCodes.NOT_FOUND));
        assertEquals(500, new RpcException("E_42").status());
    }

    @Test
    void aCodeOfAnySpellingReachesAClient() {
        for (String code : List.of("out of stock", "größe.zu-klein", "")) {
            var refuse = Procedures.create().run(call -> {
                throw new RpcException(code, 409, "Refused");
            });
            Router<Object> router = Router.of("it", refuse);
            Link link =
                    Links.rpc(Transport.to(Mounts.rpc("/rpc", router).build())).build();

            RpcException error = assertThrows(
                    RpcException.class,
                    () -> Clients.create(router, refuse, link).call(Absent.VALUE));

            assertEquals(List.of(code, 409, "Refused"), List.of(error.code(), error.status(), error.getMessage()));
        }
    }

    @Test
    void anErrorCannotHaveTheStatusOfASuccess() {
        assertEquals(
                "The status of an error must be from 400 to 599, but is 302",
                assertThrows(IllegalArgumentException.class, () -> new RpcException("X", 302, "", null))
                        .getMessage());
    }
}
