package dev.weft.http;

/** Turns a request into a response, blocking until the status and headers are known. */
@FunctionalInterface
public interface Handler {
    /** Returns the response, which the caller closes. */
    Response handle(Request request);
}
