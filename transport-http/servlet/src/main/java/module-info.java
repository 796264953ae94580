import org.jspecify.annotations.NullMarked;

/** Serves mounts in a Jakarta Servlet container. */
@NullMarked
module dev.weft.http.servlet {
    requires transitive dev.weft.engine;
    requires transitive jakarta.servlet;

    exports dev.weft.http.servlet;
}
