import org.jspecify.annotations.NullMarked;

/** Several calls in one HTTP exchange, on the server and in the client. */
@NullMarked
module dev.weft.batch {
    requires transitive dev.weft.api;
    requires com.fasterxml.jackson.core;

    exports dev.weft.batch;
}
