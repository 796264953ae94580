package dev.weft.benchmarks;

import dev.weft.conformance.BenchApi;
import dev.weft.conformance.BenchService;
import jakarta.validation.Valid;
import java.time.Instant;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/** The calls as a Spring MVC controller, with Bean Validation and virtual threads. */
@RestController
@EnableAutoConfiguration
public class SpringServer {
    private final BenchApi service = new BenchService();

    record OrderBody(@Valid BenchApi.Order json) {}

    record WindowBody(@Valid BenchApi.Window json) {}

    public static void main(String[] args) {
        SpringApplication.run(
                SpringServer.class,
                "--server.address=127.0.0.1",
                "--server.port=" + args[1],
                "--spring.threads.virtual.enabled=true",
                "--server.tomcat.max-keep-alive-requests=-1");
    }

    @Bean
    static SimpleModule dates() {
        return new SimpleModule().addSerializer(Instant.class, new ValueSerializer<>() {
            @Override
            public void serialize(Instant value, JsonGenerator out, SerializationContext unused) {
                out.writeString(Envelope.MILLIS.format(value));
            }
        });
    }

    @PostMapping("/rpc/bench/ping")
    Envelope<String> ping() {
        return Envelope.of(service.ping());
    }

    @PostMapping("/rpc/bench/order")
    Envelope<BenchApi.PricedOrder> order(@Valid @RequestBody OrderBody body) {
        return Envelope.of(service.order(body.json()));
    }

    @PostMapping("/rpc/bench/list")
    Envelope<List<BenchApi.Product>> list(@Valid @RequestBody WindowBody body) {
        return Envelope.of(service.list(body.json()));
    }
}
