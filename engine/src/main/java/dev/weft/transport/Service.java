package dev.weft.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.http.Body;
import dev.weft.http.Cancellation;
import dev.weft.http.Headers;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.transport.HttpDispatcher.Outcome;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The serving of one exchange, from its headers to the last byte of its response. */
final class Service implements Sweeper.Member {
    private static final System.Logger LOG = System.getLogger("dev.weft");
    private static final long WATCH_AFTER_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final Duration LINGER = Duration.ofSeconds(5);
    private static final Headers REFUSAL =
            Headers.of("content-type", "text/plain; charset=utf-8", "connection", "close");

    private final HttpDispatcher dispatcher;
    private final Exchange exchange;
    private final Headers headers;
    private final RequestBody body;
    private final ResponseWriter writer;
    private final long began = Sweeper.now();
    private final int hash = ThreadLocalRandom.current().nextInt();
    /** Held while the response is written, since a body that stalls is refused from another thread. */
    private final ReentrantLock responding = new ReentrantLock();

    private Mount mount;
    private @Nullable Cancellation cancellation;
    private boolean watchable = true;
    private volatile boolean refusing;
    private volatile boolean sendingContent;
    private volatile boolean over;

    Service(HttpDispatcher dispatcher, Exchange exchange, Mount mount) {
        this.dispatcher = dispatcher;
        this.exchange = exchange;
        this.mount = mount;
        this.headers = Inbound.headers(exchange);
        this.body = new RequestBody(exchange, this, headers);
        this.writer = new ResponseWriter(exchange, this);
    }

    /** It joins a hash set for each request, and an object's first identity hash is a slow call into the JVM. */
    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    static void logLoss(Exception e) {
        LOG.log(Level.DEBUG, "A connection was lost", e);
    }

    Outcome run(String target, Mount[] mounts, int first) {
        Request request =
                Request.of(exchange.method(), target, headers, body.toBody()).withAttributes(exchange.attributes());
        cancellation = request.cancellation();
        Sweeper.add(this);
        try {
            for (int i = first; i < mounts.length; i++) {
                if (i == first || mounts[i].covers(request.path())) {
                    mount = mounts[i];
                    Response response = handle(request);
                    if (response.isMatched()) {
                        return answer(request, response);
                    }
                    response.close();
                }
            }
            return Outcome.UNMATCHED;
        } finally {
            stopWatching();
            body.release();
            Sweeper.remove(this);
        }
    }

    Duration timeout() {
        return mount.limits().bodyTimeout();
    }

    boolean belongsTo(HttpDispatcher owner) {
        return dispatcher.equals(owner);
    }

    boolean owesResponse() {
        return !over;
    }

    /** Tells the call that nobody waits for it. */
    void cancel() {
        if (!over && cancellation != null) {
            cancellation.cancel();
        }
    }

    /** Cancels the call, and ends reads and writes. */
    void abort() {
        cancel();
        body.guard.abort();
        writer.guard.abort();
    }

    @Override
    public void sweep(long now) {
        if (body.guard.expire(now)) {
            exchange.threads().start(this::refuseAndAbort);
        }
        if (writer.guard.expire(now)) {
            exchange.threads().start(this::abort);
        }
        if (now - began >= WATCH_AFTER_NANOS && body.hasEnded()) {
            startWatching();
        }
    }

    private synchronized void startWatching() {
        if (watchable) {
            watchable = false;
            exchange.watch(this::clientLeft);
        }
    }

    /** A client may close as soon as it has its answer, which is before the last write has returned. */
    private void clientLeft() {
        if (!sendingContent) {
            abort();
        }
    }

    private synchronized void stopWatching() {
        watchable = false;
    }

    private Response handle(Request request) {
        try {
            return mount.handle(request);
        } catch (RuntimeException | Error e) {
            report(request, e);
            return Response.of(500);
        }
    }

    private Outcome answer(Request request, Response response) {
        boolean complete = false;
        responding.lock();
        try (response) {
            // A write on an interrupted thread would close the socket.
            Thread.interrupted();
            if (body.hasFailed()) {
                refuseBody();
            } else if (!request.cancellation().isCancelled()) {
                write(request, response);
                complete = true;
            }
        } catch (IOException e) {
            logLoss(e);
        } catch (RuntimeException | Error e) {
            report(request, e);
        } finally {
            over = true;
            responding.unlock();
        }
        stopWatching();
        Duration patience = timeout().compareTo(LINGER) < 0 ? timeout() : LINGER;
        return complete && body.linger(patience) ? Outcome.ANSWERED : Outcome.CUT;
    }

    private void write(Request request, Response response) throws IOException {
        boolean events = response.body() instanceof Body.Events;
        if (!events) {
            sendingContent = true;
            stopWatching();
        }
        Headers closing = events || body.isNearlyRead() ? Headers.empty() : Headers.of("connection", "close");
        try {
            writer.write(response.status(), response.headers().with(closing), response.body(), mount.keepAlive());
        } catch (RuntimeException e) {
            if (writer.hasStarted()) {
                throw e;
            }
            report(request, e);
            writer.write(500, closing, Body.empty(), mount.keepAlive());
        }
    }

    private void refuseAndAbort() {
        if (responding.tryLock()) {
            try {
                refuseBody();
            } catch (IOException e) {
                logLoss(e);
            } finally {
                responding.unlock();
                abort();
            }
        } else if (writer.hasStarted() && !refusing) {
            abort();
        } else {
            // The serving thread is refusing the body itself, or is reading it to make the response.
            body.guard.abort();
        }
    }

    private void refuseBody() throws IOException {
        if (over || writer.hasStarted()) {
            return;
        }
        refusing = true;
        boolean late = body.guard.isExpired();
        String text = late
                ? "The body of the request did not arrive within " + timeout().toMillis() + " ms (bodyTimeout)"
                : "The body of the request is incomplete, or its framing is malformed";
        writer.write(late ? 408 : 400, REFUSAL, new Body.Bytes(text.getBytes(UTF_8)), mount.keepAlive());
    }

    private static void report(Request request, Throwable e) {
        boolean expected =
                e instanceof CancellationException || request.cancellation().isCancelled();
        LOG.log(expected ? Level.DEBUG : Level.ERROR, "The response to " + request + " failed", e);
    }
}
