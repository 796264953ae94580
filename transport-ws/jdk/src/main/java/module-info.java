import org.jspecify.annotations.NullMarked;

/** Calls procedures over the JDK's WebSocket client. */
@NullMarked
module dev.weft.ws.jdk {
    requires transitive dev.weft.engine;
    requires transitive java.net.http;

    exports dev.weft.ws.jdk;
}
