package dev.weft.batch;

import dev.weft.batch.BatchFormat.Item;
import dev.weft.http.Body;
import dev.weft.http.Cancellation;
import dev.weft.http.Handler;
import dev.weft.http.Request;
import dev.weft.http.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;

/** The calls of one batch on a server, each on a thread of its own. One reader takes their results as they finish. */
final class RunningBatch implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger("dev.weft");
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final List<Request> calls;
    private final Cancellation clientLeft;
    private final Runnable cancelAll;
    private final List<Thread> threads = new ArrayList<>();
    private final BlockingQueue<Item> finished = new LinkedBlockingQueue<>();
    private int taken;

    RunningBatch(List<Request> calls, Cancellation clientLeft) {
        this.calls = calls;
        this.clientLeft = clientLeft;
        this.cancelAll = () -> calls.forEach(call -> call.cancellation().cancel());
    }

    /** Starts all calls. The handler's responses have their bodies in memory. */
    void start(UnaryOperator<Runnable> wrapper, Handler handler) {
        for (int i = 0; i < calls.size(); i++) {
            threads.add(thread(i, wrapper, handler));
        }
        clientLeft.onCancel(cancelAll);
        threads.forEach(Thread::start);
    }

    private Thread thread(int index, UnaryOperator<Runnable> wrapper, Handler handler) {
        Request call = calls.get(index);
        var response = new AtomicReference<>(BatchFormat.refusal(500, "Internal server error"));
        Runnable task = wrapper.apply(() -> response.set(handler.handle(call)));
        return Thread.ofVirtual().name("weft-batch-call").unstarted(() -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                LOG.log(System.Logger.Level.ERROR, "Unexpected exception in the batched call " + call, e);
            } finally {
                finished.add(item(index, Objects.requireNonNull(response.get())));
            }
        });
    }

    private static Item item(int index, Response response) {
        return new Item(
                null, null, index, response.status(), BatchFormat.withoutContent(response.headers()), (Body.Bytes)
                        response.body());
    }

    boolean hasNext() {
        return taken < calls.size();
    }

    /** Waits for the next call to finish. */
    Item next() {
        try {
            Item item = finished.take();
            taken++;
            return item;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The batch was interrupted");
        }
    }

    /** Cancels the calls that still run, and waits for them, so that none outlives the exchange. */
    @Override
    public void close() {
        clientLeft.remove(cancelAll);
        cancelAll.run();
        boolean interrupted = Thread.interrupted();
        long end = System.nanoTime() + PATIENCE.toNanos();
        try {
            for (Thread thread : threads) {
                if (!thread.join(Duration.ofNanos(end - System.nanoTime()))) {
                    LOG.log(
                            System.Logger.Level.WARNING,
                            "A batched call still runs " + PATIENCE.toSeconds()
                                    + " s after its batch ended. It must end when interrupted.");
                }
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
