package dev.weft.ratelimit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.Task;
import dev.weft.client.Clients;
import dev.weft.client.Links;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.http.Transport;
import dev.weft.server.Mounts;
import dev.weft.server.Procedure;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The middleware and the headers, through the engine. */
class RateLimitTest {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Instant RESET = Instant.ofEpochMilli(1_800_000_000_000L);

    private final Procedures<Object, Object> base = Procedures.create();

    record User(String name, boolean paying) {}

    record Search(String text) {}

    private static RateLimiter answering(boolean admitted, int limit, int remaining, long millis) {
        return key -> new Decision(admitted, limit, remaining, RESET, Duration.ofMillis(millis));
    }

    private static Middleware<Object, Object> by(RateLimiter limiter) {
        return RateLimit.by(limiter, call -> "all");
    }

    /** Returns the status, then the limit, remaining, reset and retry-after headers. */
    private static String post(RateLimitHeaders plugin, Procedure<Object, ?, ?> procedure) {
        Mount mount =
                Mounts.rpc("/rpc", Router.of("it", procedure)).plugin(plugin).build();
        try (Response response = mount.handle(Request.of("POST", "/rpc/it"))) {
            return response.status() + " "
                    + List.of("ratelimit-limit", "ratelimit-remaining", "ratelimit-reset", "retry-after").stream()
                            .map(name -> response.header(name).orElse("-"))
                            .collect(Collectors.joining(" "));
        }
    }

    private static String post(Procedure<Object, ?, ?> procedure) {
        return post(RateLimitHeaders.create().resetInSeconds(), procedure);
    }

    @Test
    void eachUserHasABudgetAndADeclaredRefusalIsTyped() {
        var authed = base.provide(call -> new User(call.header("user").orElseThrow(), false));
        // docs:start ratelimit-middleware
        RateLimiter limiter = RateLimiters.slidingWindow(2, Duration.ofMinutes(10));

        var search = authed.use(RateLimit.by(limiter, call -> call.context().name()))
                .errors(TooManyRequests.class) // optional: makes it a typed error for clients
                .input(Search.class)
                .output(String.class)
                .handler(call -> "Found " + call.input().text());

        Router<Object> router = Router.of("search", search);
        Mount rpc = Mounts.rpc("/rpc", router).plugin(RateLimitHeaders.create()).build();
        // docs:end ratelimit-middleware
        Function<String, String> as = user -> Clients.create(
                        router,
                        search,
                        Links.rpc(Transport.to(rpc))
                                .intercept((request, next) -> next.handle(request.withHeader("user", user)))
                                .build())
                .call(new Search("Mars"));
        assertEquals(
                List.of("Found Mars", "Found Mars", "Found Mars"),
                List.of(as.apply("ada"), as.apply("ada"), as.apply("bob")));
        TooManyRequests refusal = assertThrows(TooManyRequests.class, () -> as.apply("ada"));
        assertEquals(2, refusal.data().limit());
        assertEquals(System.currentTimeMillis() + 600_000, refusal.data().reset(), 100_000);
    }

    @Test
    void limiterKeyAndWaitAreChosenFromContextAndInput() {
        RateLimiter generous = RateLimiters.slidingWindow(1, Duration.ofMillis(50));
        RateLimiter strict = RateLimiters.slidingWindow(1, HOUR);
        // docs:start ratelimit-choose
        var search = Procedures.withContext(User.class)
                .input(Search.class)
                .use(RateLimit.by(call -> call.context().paying()
                        ? RateLimit.of(generous, call.context().name()).waitingUpTo(Duration.ofSeconds(5))
                        : RateLimit.of(strict, call.input().text())))
                .output(String.class)
                .handler(call -> "Found " + call.input().text());
        // docs:end ratelimit-choose
        search.call(new User("ada", false), new Search("Mars"));
        assertThrows(TooManyRequests.class, () -> search.call(new User("bob", false), new Search("Mars")));
        for (int i = 0; i < 3; i++) {
            assertEquals("Found Mars", search.call(new User("eve", true), new Search("Mars")));
        }
    }

    @Test
    void aCallPaysOnceForALimiterAndKeyAlsoFromItsTasksAndOnARetry() {
        RateLimiter limiter = RateLimiters.slidingWindow(5, HOUR);
        Middleware<Object, Object> twice = (call, next) -> {
            next.proceed();
            return next.proceed();
        };
        var procedure = base.use(twice).use(by(limiter)).use(by(limiter)).run(call -> {
            IntStream.range(0, 8)
                    .mapToObj(
                            i -> call.fork(() -> RateLimit.of(limiter, "other").charge(call)))
                    .toList()
                    .forEach(Task::await);
        });
        assertEquals("200 5 4 3600 -", post(procedure));
        assertEquals(
                List.of(3, 3),
                List.of(
                        limiter.acquire("all").remaining(),
                        limiter.acquire("other").remaining()));
    }

    @Test
    void headersAreInOrpcsUnitsUnlessSecondsAreAskedFor() {
        var refused = base.use(by(answering(false, 3, 0, 1001))).run(call -> {});
        assertEquals("429 3 0 1800000000000 2", post(RateLimitHeaders.create(), refused));
        assertEquals("429 3 0 2 2", post(refused));
        assertEquals("200 - - - -", post(base.run(call -> {})));
    }

    @Test
    void theTightestLimitIsReportedWhereverItStands() {
        var loose = by(answering(true, 100, 99, 1000));
        var tight = by(answering(true, 5, 0, 2000));
        assertEquals("200 5 0 2 -", post(base.use(tight).use(loose).run(call -> {})));
        assertEquals("200 5 0 2 -", post(base.use(loose).use(tight).run(call -> {})));
        assertEquals(
                "200 7 0 9 -",
                post(base.use(by(answering(true, 7, 0, 9000))).use(tight).run(call -> {})));
        assertEquals(
                "429 9 0 1 1",
                post(base.use(tight).use(by(answering(false, 9, 0, 1000))).run(call -> {})));
    }

    @Test
    void headersGoWithErrorsAndStreamsAndAnApplicationsOwnRetryAfterStays() {
        var limited = base.use(by(answering(true, 5, 4, 1000)));
        assertEquals("429 5 4 1 77", post(limited.run(call -> {
            call.setHeader("retry-after", "77");
            throw new RpcException("TOO_MANY_REQUESTS");
        })));
        assertEquals("200 5 4 1 -", post(limited.events(String.class).generate((call, out) -> out.emit("a"))));
    }

    @Test
    void aLimiterThatIsAskedByHandIsReportedWhenItRefuses() {
        RateLimiter limiter = RateLimiters.fixedWindow(1, HOUR);
        var login = base.run(call -> {
            // docs:start ratelimit-by-hand
            Decision decision = limiter.acquire("ada"); // admitted(), remaining(), resetAfter()
            decision.orThrow(); // TooManyRequests, unless it was admitted
            // docs:end ratelimit-by-hand
        });
        assertEquals("200 - - - -", post(login));
        assertTrue(post(login).matches("429 1 0 (3\\d{3}) \\1"));
    }

    @Test
    void cancellingACallEndsItsWaitAndADeadlinePreventsIt() throws Exception {
        CountDownLatch asked = new CountDownLatch(1);
        RateLimiter full = key -> {
            asked.countDown();
            return answering(false, 1, 0, HOUR.toMillis()).acquire(key);
        };
        var waiting = base.use(RateLimit.by(call -> RateLimit.of(full, "all").waitingUpTo(HOUR.multipliedBy(2))));
        Mount mount =
                Mounts.rpc("/rpc", Router.of("it", waiting.run(call -> {}))).build();
        Request request = Request.of("POST", "/rpc/it");
        FutureTask<Response> response = new FutureTask<>(() -> mount.handle(request));
        Thread.startVirtualThread(response);
        asked.await();
        request.cancellation().cancel();
        assertEquals(499, response.get(60, TimeUnit.SECONDS).status());

        assertEquals(
                "429 1 0 3600 3600",
                post(waiting.deadline(Duration.ofMinutes(30)).run(call -> {})));
    }
}
