import org.jspecify.annotations.NullMarked;

/** Spans and duration metrics of calls, on the server and in the client. */
@NullMarked
module dev.weft.opentelemetry {
    requires transitive dev.weft.api;
    requires transitive io.opentelemetry.api;
    requires io.opentelemetry.context;

    exports dev.weft.opentelemetry;
}
