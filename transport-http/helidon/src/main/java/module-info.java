import org.jspecify.annotations.NullMarked;

/** Serves mounts in Helidon SE. */
@NullMarked
module dev.weft.http.helidon {
    requires transitive dev.weft.engine;
    requires transitive io.helidon.webserver;
    requires io.helidon.logging.common;

    exports dev.weft.http.helidon;

    provides io.helidon.webserver.http.spi.SinkProvider with
            dev.weft.http.helidon.internal.ConnectionFinder;
    provides io.helidon.logging.common.spi.LoggingProvider with
            dev.weft.http.helidon.internal.UnchangedLogging;
}
