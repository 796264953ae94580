package dev.weft.conformance;

import dev.weft.http.Mount;
import dev.weft.http.servlet.WeftFilter;
import java.net.URI;
import java.util.Map;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Tomcat;

/** The fixture with {@code --host servlet} as well. It is test code, so that Tomcat stays out of the jar. */
public final class ServletMain {
    private ServletMain() {}

    public static void main(String[] args) throws InterruptedException {
        Main.serve(args, Map.of("helidon", Host::helidon, "jdk", Host::jdk, "servlet", ServletMain::tomcat));
        // Tomcat's threads do not keep the JVM alive.
        Thread.currentThread().join();
    }

    private static URI tomcat(int port, Mount... mounts) {
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir("target/tomcat");
        Connector connector = tomcat.getConnector();
        connector.setPort(port);
        connector.setEncodedSolidusHandling("passthrough");
        connector.setProperty("address", "127.0.0.1");
        connector.setProperty("relaxedQueryChars", "[]{}|");
        connector.setProperty("maxHttpRequestHeaderSize", "65536");
        connector.setProperty("maxSwallowSize", "-1");
        Context application = tomcat.addContext("", null);
        // Tomcat runs filters only for a path that has a servlet.
        Tomcat.addServlet(application, "default", new DefaultServlet());
        application.addServletMappingDecoded("/", "default");
        application.addServletContainerInitializer(
                (classes, context) ->
                        context.addFilter("weft", WeftFilter.of(mounts)).addMappingForUrlPatterns(null, true, "/*"),
                null);
        try {
            tomcat.start();
        } catch (LifecycleException e) {
            throw new IllegalStateException(e);
        }
        return URI.create("http://127.0.0.1:" + connector.getLocalPort());
    }
}
