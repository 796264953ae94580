package dev.weft.openapi;

import dev.weft.Signature;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The route that a hook is called for. */
public final class DocumentedRoute {
    private final String method;
    private final String path;
    private final Optional<Signature> procedure;

    DocumentedRoute(String method, String path, Optional<Signature> procedure) {
        this.method = method;
        this.path = path;
        this.procedure = procedure;
    }

    /** Returns the HTTP method, in upper case. */
    public String method() {
        return method;
    }

    /** Returns the path as the document has it, such as <code>/planets/{id}</code>. */
    public String path() {
        return path;
    }

    /** Returns the procedure behind it, or nothing if it was given to {@link OpenApi#route}. */
    public Optional<Signature> procedure() {
        return procedure;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DocumentedRoute that
                && method.equals(that.method)
                && path.equals(that.path)
                && procedure.equals(that.procedure);
    }

    @Override
    public int hashCode() {
        return Objects.hash(method, path, procedure);
    }

    /** Returns the method and the path, with a space between them. */
    @Override
    public String toString() {
        return method + ' ' + path;
    }
}
