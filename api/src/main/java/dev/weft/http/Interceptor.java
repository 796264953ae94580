package dev.weft.http;

/**
 * Code around every request of a mount or a link. It can change the request, change the response, or answer by itself.
 * On a server, an {@code RpcException} that it throws becomes the error response.
 */
@FunctionalInterface
public interface Interceptor {
    /** Returns the response, usually that of {@code next}. Close a response that you do not pass on. */
    Response intercept(Request request, Handler next);
}
