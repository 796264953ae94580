import org.jspecify.annotations.NullMarked;

/** Calls over the JDK's HTTP client, and serving in the JDK's HTTP server. */
@NullMarked
module dev.weft.http.jdk {
    requires transitive dev.weft.engine;
    requires transitive java.net.http;
    requires transitive jdk.httpserver;

    exports dev.weft.http.jdk;
}
