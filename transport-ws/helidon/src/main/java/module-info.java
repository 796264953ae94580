import org.jspecify.annotations.NullMarked;

/** Serves a mount over WebSocket in Helidon SE. */
@NullMarked
module dev.weft.ws.helidon {
    requires transitive dev.weft.http.helidon;
    requires io.helidon.webserver.websocket;

    exports dev.weft.ws.helidon;
}
