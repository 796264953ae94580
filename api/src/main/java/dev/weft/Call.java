package dev.weft;

import dev.weft.http.Attributes;
import dev.weft.http.Cookie;
import dev.weft.http.Headers;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call of a procedure, as its middleware and handler see it.
 *
 * <p>A call is a scope: its forked tasks, its stream, its resources and its uploaded files end when it ends, however it
 * ends. When the client leaves, the deadline passes or a forked task fails, every thread of the call is interrupted.
 *
 * @param <C> the context at this point of the chain
 * @param <I> the input at this point of the chain: {@link dev.weft.schema.Absent} before it has been read
 */
public interface Call<C, I extends @Nullable Object> {
    /** Returns the context. */
    C context();

    /** Returns the validated input. */
    I input();

    /** Returns what was declared about the procedure, with its path. */
    Signature procedure();

    /** Returns the request's headers. */
    Headers headers();

    /** Returns what the transport and interceptors attached to the request. */
    Attributes attributes();

    /** Returns the first value of a request header. */
    default Optional<String> header(String name) {
        return headers().first(name);
    }

    /** Returns the decoded value of a request cookie. */
    default Optional<String> cookie(String name) {
        return Cookie.read(headers(), name);
    }

    /** Returns the id of the last event that a resuming client has seen. An empty one counts as none. */
    default Optional<String> lastEventId() {
        return header("last-event-id").filter(id -> !id.isEmpty());
    }

    /** Returns the procedure's metadata of this type, such as an annotation on a contract's method. */
    default <M> Optional<M> meta(Class<M> type) {
        return procedure().meta().find(type);
    }

    /**
     * Sets a response header, which is sent with an error too.
     *
     * @throws IllegalArgumentException if the name or value cannot stand in a header
     * @throws IllegalStateException if the headers have been sent, as they have when a generator runs
     */
    void setHeader(String name, String value);

    /** Adds a value to a response header, under the rules of {@link #setHeader}. */
    void addHeader(String name, String value);

    /** Sets a cookie, under the rules of {@link #setHeader}. */
    default void setCookie(Cookie cookie) {
        addHeader("set-cookie", cookie.toHeader());
    }

    /**
     * Runs work on a virtual thread of its own. If it fails, the rest of the call is interrupted and the call fails with
     * that exception. If it still runs when the call ends, it is interrupted and waited for.
     */
    <T extends @Nullable Object> Task<T> fork(Callable<T> work);

    /**
     * Closes a resource when the call and its stream have ended, after its tasks, last in first out. If closing fails
     * before the response is sent, the call fails. Returns the resource.
     */
    <R extends AutoCloseable> R own(R resource);

    /** Returns this call's one instance of a class, creating it at first use: a place for a middleware's own state. */
    <S> S state(Class<S> type, Supplier<S> create);

    /** Returns the time left until the deadline, if there is one. */
    Optional<Duration> timeLeft();

    /** Returns whether the call has been cancelled, for code that computes without blocking. */
    boolean isCancelled();
}
