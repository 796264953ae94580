package dev.weft.spring;

import dev.weft.Link;
import dev.weft.client.Clients;
import dev.weft.http.jdk.HttpLink;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** A Spring Boot application in Tomcat, on a free port of loopback. */
final class App implements AutoCloseable {
    final ConfigurableApplicationContext context;
    final String url;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final List<Link> links = new ArrayList<>();

    App(Class<?> configuration, String... properties) {
        context = new SpringApplicationBuilder(configuration)
                .properties(
                        "server.address=127.0.0.1",
                        "server.port=0",
                        "spring.main.banner-mode=off",
                        "spring.threads.virtual.enabled=true")
                .properties(properties)
                .run();
        url = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
    }

    <T> T client(Class<T> contract, String path) {
        links.add(HttpLink.rpc(url + path));
        return Clients.create(contract, links.getLast());
    }

    HttpResponse<String> send(String method, String path, String body, String... headers) {
        var request = HttpRequest.newBuilder(URI.create(url + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    HttpResponse<String> get(String path, String... headers) {
        return send("GET", path, "", headers);
    }

    @Override
    public void close() {
        context.close();
        links.forEach(Link::close);
        http.shutdownNow();
    }
}
