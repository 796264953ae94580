package dev.weft.spring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.RpcException;
import dev.weft.stream.EventStream;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Import;

class ShutdownTest {
    interface Work {
        String slow();

        EventStream<String> endless();
    }

    @WeftService
    static class Worker implements Work, AutoCloseable {
        final CountDownLatch started = new CountDownLatch(1);
        final Semaphore finish = new Semaphore(0);
        private volatile boolean destroyed;

        @Override
        public String slow() {
            started.countDown();
            finish.acquireUninterruptibly();
            return destroyed ? "too late" : "done";
        }

        @Override
        public EventStream<String> endless() {
            return EventStream.generate(out -> {
                out.emit("first");
                Thread.sleep(Duration.ofHours(1));
            });
        }

        @Override
        public void close() {
            destroyed = true;
        }
    }

    @EnableAutoConfiguration(
            excludeName = {
                "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration",
                "org.springframework.boot.security.autoconfigure.SecurityAutoConfiguration",
                "org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration",
                "org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration"
            })
    @Import(Worker.class)
    static class Factory {}

    /** The phase's timeout is longer than the test's, so the test fails if the web server is left to wait for the stream. */
    @Test
    void streamsEndAtOnceAndCallsFinishBeforeTheirBeansAreDestroyed() throws Exception {
        try (App app = new App(
                Factory.class,
                "spring.lifecycle.timeout-per-shutdown-phase=10m",
                "weft.shutdown-grace=10m",
                "spring.main.lazy-initialization=true")) {
            Worker worker = app.context.getBean(Worker.class);
            Work work = app.client(Work.class, "/rpc");
            Iterator<String> events = work.endless().iterator();
            assertEquals("first", events.next());
            var slow = CompletableFuture.supplyAsync(work::slow, Thread::startVirtualThread);
            worker.started.await();

            Thread closing = Thread.startVirtualThread(app.context::close);
            try {
                assertEquals(
                        "SERVICE_UNAVAILABLE",
                        assertThrows(RpcException.class, events::next).code());
            } finally {
                worker.finish.release();
            }

            assertEquals("done", slow.get());
            closing.join();
        }
    }
}
