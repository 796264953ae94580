package dev.weft.transport;

import dev.weft.http.Mount;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * Serves mounts in any HTTP server. It writes each kind of body, keeps event streams alive, enforces
 * {@link dev.weft.http.Limits#bodyTimeout()} in both directions, and cancels the call of a client that has left. Thread-safe.
 */
public final class HttpDispatcher {
    private static final Duration LAST_WRITES = Duration.ofSeconds(1);

    private final Mount[] mounts;

    /** What the server has to do once a dispatcher is done with an exchange. */
    public enum Outcome {
        /** No mount has answered, and the request's body is unread. The server's other routes may answer. */
        UNMATCHED,
        /** The response is complete, and the request's body has been read to its end. */
        ANSWERED,
        /** The server must close the connection, and must not end a response that is incomplete. */
        CUT
    }

    private HttpDispatcher(Mount[] mounts) {
        this.mounts = mounts;
    }

    /** Returns a dispatcher that offers each request, in this order, to the mounts whose prefix covers it. */
    public static HttpDispatcher of(List<Mount> mounts) {
        return new HttpDispatcher(List.copyOf(mounts).toArray(Mount[]::new));
    }

    /** Serves one request on the calling thread, which stays blocked for as long as the call and its stream last. */
    public Outcome serve(Exchange exchange) {
        String target = Inbound.target(exchange);
        int mark = target.indexOf('?');
        String path = mark < 0 ? target : target.substring(0, mark);
        for (int i = 0; i < mounts.length; i++) {
            if (mounts[i].covers(path)) {
                return new Service(this, exchange, mounts[i]).run(target, mounts, i);
            }
        }
        return Outcome.UNMATCHED;
    }

    /**
     * Shuts all mounts down at once with {@link Mount#shutdown}, and returns when their responses have been sent. Those
     * that are still unsent a second after the grace period are cut. Stop the server after this.
     */
    public void shutdown(Duration grace) {
        long deadline = Sweeper.after(grace.plus(LAST_WRITES));
        List<Thread> stoppers = Arrays.stream(mounts)
                .map(mount -> Thread.ofVirtual().name("weft-shutdown").start(() -> mount.shutdown(grace)))
                .toList();
        try {
            for (Thread stopper : stoppers) {
                stopper.join();
            }
            while (services().stream().anyMatch(Service::owesResponse) && !Sweeper.isPast(deadline)) {
                Thread.sleep(10);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        services().forEach(Service::abort);
    }

    private List<Service> services() {
        return Sweeper.all(Service.class).stream()
                .filter(service -> service.belongsTo(this))
                .toList();
    }
}
