package dev.weft.openapi;

import dev.weft.Signature;
import java.util.Optional;

/**
 * The route that a hook is called for.
 *
 * @param method the HTTP method, in upper case
 * @param path the path as the document has it, such as <code>/planets/{id}</code>
 * @param procedure the procedure behind it, or nothing if it was given to {@link OpenApi#route}
 */
public record DocumentedRoute(String method, String path, Optional<Signature> procedure) {
    /** Returns the method and the path, with a space between them. */
    @Override
    public String toString() {
        return method + ' ' + path;
    }
}
