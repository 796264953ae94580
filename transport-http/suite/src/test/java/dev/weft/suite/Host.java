package dev.weft.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Mount;
import dev.weft.http.helidon.WeftServer;
import dev.weft.http.jdk.JdkServer;
import dev.weft.http.jdk.WeftHandler;
import dev.weft.http.servlet.WeftFilter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;
import org.apache.coyote.http2.Http2Protocol;

/** Each server, with an application behind the mounts that answers with "app:" and the body that it was sent. */
enum Host {
    HELIDON {
        @Override
        Running start(Duration grace, Mount... mounts) {
            WeftServer server = WeftServer.builder()
                    .mount(mounts)
                    .grace(grace)
                    .routes(routes ->
                            routes.any((in, out) -> out.send(app(in.content().inputStream()))))
                    .start();
            return new Running(server.port(), server::close);
        }
    },
    JDK {
        @Override
        Running start(Duration grace, Mount... mounts) {
            WeftHandler handler = WeftHandler.of(mounts).orElse(exchange -> {
                try (exchange) {
                    byte[] answer = app(exchange.getRequestBody());
                    exchange.sendResponseHeaders(200, answer.length);
                    exchange.getResponseBody().write(answer);
                }
            });
            JdkServer server = JdkServer.start(new InetSocketAddress("127.0.0.1", 0), handler);
            return new Running(server.port(), () -> {
                handler.shutdown(grace);
                server.close();
            });
        }
    },
    TOMCAT {
        @Override
        Running start(Duration grace, Mount... mounts) {
            WeftFilter filter = WeftFilter.of(mounts);
            Running tomcat =
                    tomcat("", context -> context.addFilter("weft", filter).addMappingForUrlPatterns(null, true, "/*"));
            return new Running(tomcat.port(), () -> {
                filter.shutdown(grace);
                tomcat.close();
            });
        }
    };

    record Running(int port, Runnable stop) implements AutoCloseable {
        String url(String path) {
            return "http://127.0.0.1:" + port + path;
        }

        @Override
        public void close() {
            stop.run();
        }
    }

    abstract Running start(Duration grace, Mount... mounts);

    Running start(Mount... mounts) {
        return start(Duration.ZERO, mounts);
    }

    static Running tomcat(String contextPath, Consumer<ServletContext> setup) {
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir("target/tomcat");
        Connector connector = tomcat.getConnector();
        connector.setPort(0);
        connector.addUpgradeProtocol(new Http2Protocol());
        connector.setProperty("address", "127.0.0.1");
        // Tomcat ignores interrupts, so only its own timeout frees a thread that waits for a peer.
        connector.setProperty("connectionTimeout", "2000");
        connector.setProperty("keepAliveTimeout", "60000");
        // Tomcat closes the input with the response, and discards the rest of a body by its own rule.
        connector.setProperty("maxSwallowSize", "-1");
        tomcat.addContext(contextPath, null)
                .addServletContainerInitializer(
                        (classes, context) -> {
                            setup.accept(context);
                            context.addServlet("app", new App()).addMapping("/");
                        },
                        null);
        try {
            tomcat.start();
        } catch (LifecycleException e) {
            throw new IllegalStateException(e);
        }
        return new Running(connector.getLocalPort(), () -> {
            if (!tomcat.getServer().getState().isAvailable()) {
                return;
            }
            try {
                tomcat.stop();
                tomcat.destroy();
            } catch (LifecycleException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private static byte[] app(InputStream body) throws IOException {
        return ("app:" + new String(body.readAllBytes(), UTF_8)).getBytes(UTF_8);
    }

    private static final class App extends HttpServlet {
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getOutputStream().write(app(request.getInputStream()));
        }
    }
}
