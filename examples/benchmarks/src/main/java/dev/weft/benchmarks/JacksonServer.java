package dev.weft.benchmarks;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.weft.conformance.BenchApi;
import dev.weft.conformance.BenchService;
import io.helidon.http.HeaderValues;
import io.helidon.http.Status;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.http.HttpRouting;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;

/** The calls written by hand on Helidon, with Jackson databind and Hibernate Validator. It validates inputs only. */
public final class JacksonServer {
    static final ObjectMapper JSON = new ObjectMapper()
            .registerModules(
                    new Jdk8Module(),
                    new JavaTimeModule(),
                    new SimpleModule().addSerializer(Instant.class, new JsonSerializer<>() {
                        @Override
                        public void serialize(Instant value, JsonGenerator out, SerializerProvider unused)
                                throws IOException {
                            out.writeString(Envelope.MILLIS.format(value));
                        }
                    }));
    private static final Validator VALIDATOR =
            Validation.buildDefaultValidatorFactory().getValidator();

    /** Turns a request's body into that of its response. */
    interface Answer {
        byte[] to(byte[] body) throws IOException;
    }

    private JacksonServer() {}

    public static void main(String[] args) {
        serve(Integer.parseInt(args[1]), answers());
    }

    static Map<String, Answer> answers() {
        BenchApi service = new BenchService();
        ObjectReader orders = JSON.readerFor(new TypeReference<Envelope<BenchApi.Order>>() {});
        ObjectReader windows = JSON.readerFor(new TypeReference<Envelope<BenchApi.Window>>() {});
        return Map.of(
                "ping", body -> JSON.writeValueAsBytes(Envelope.of(service.ping())),
                "order",
                        body -> JSON.writeValueAsBytes(
                                Envelope.of(service.order(valid(orders.<Envelope<BenchApi.Order>>readValue(body))))),
                "list",
                        body -> JSON.writeValueAsBytes(
                                Envelope.of(service.list(valid(windows.<Envelope<BenchApi.Window>>readValue(body))))));
    }

    private static <T> T valid(Envelope<T> envelope) {
        var violations = VALIDATOR.validate(envelope.json());
        if (!violations.isEmpty()) {
            throw new ValidationException(violations.toString());
        }
        return envelope.json();
    }

    static void serve(int port, Map<String, Answer> answers) {
        HttpRouting.Builder routing = HttpRouting.builder()
                .error(
                        ValidationException.class,
                        (request, response, e) ->
                                response.status(Status.BAD_REQUEST_400).send());
        answers.forEach((call, answer) -> routing.post(
                "/rpc/bench/" + call,
                (request, response) -> response.header(HeaderValues.CONTENT_TYPE_JSON)
                        .send(answer.to(request.content().as(byte[].class)))));
        WebServer.builder()
                .host("127.0.0.1")
                .port(port)
                .connectionOptions(socket -> socket.tcpNoDelay(true))
                .routing(routing)
                .build()
                .start();
    }
}
