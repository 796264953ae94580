package dev.weft.retry;

import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Handler;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.stream.Event;
import dev.weft.stream.EventStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the server has said about when and where a call should go on. Some of it is in headers and error events, which only
 * an interceptor of requests sees, so this travels to that as an attribute.
 */
final class Hints {
    private static final Pattern SECONDS = Pattern.compile("\\d+(\\.\\d+)?");

    private volatile @Nullable Duration retryAfter;
    private volatile @Nullable Duration retry;
    private volatile @Nullable String lastEventId;

    static Response collect(Request request, Handler next) {
        Response response = next.handle(request);
        Hints hints = request.attributes().find(Hints.class).orElse(null);
        if (hints == null) {
            return response;
        }
        if (response.status() == 429 || response.status() == 503) {
            hints.retryAfter = response.header("retry-after")
                    .flatMap(text -> parse(text.strip(), Instant.now()))
                    .orElse(null);
        }
        return response.body() instanceof Body.Events(EventStream<Frame> frames)
                ? response.withBody(new Body.Events(hints.watch(frames)))
                : response;
    }

    /** Reads seconds or a date. The past counts as no wait. */
    static Optional<Duration> parse(String retryAfter, Instant now) {
        if (SECONDS.matcher(retryAfter).matches()) {
            return Optional.of(Duration.ofMillis((long) Math.ceil(Double.parseDouble(retryAfter + "e3"))));
        }
        try {
            Instant time = ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant();
            return Optional.of(time.isAfter(now) ? Duration.between(now, time) : Duration.ZERO);
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private EventStream<Frame> watch(EventStream<Frame> frames) {
        return EventStream.<Frame>generate(out -> frames.forEachEvent(event -> {
                    if (event.value().kind() == Frame.Kind.ERROR) {
                        note(event);
                    }
                    out.emitEvent(event);
                }))
                .onClose(frames);
    }

    void note(Event<?> event) {
        event.id().ifPresent(id -> lastEventId = id);
        event.retry().ifPresent(time -> retry = time);
    }

    /** Returns the wait that the last response asked for, once. */
    Optional<Duration> takeRetryAfter() {
        Optional<Duration> asked = Optional.ofNullable(retryAfter);
        retryAfter = null;
        return asked;
    }

    Optional<Duration> retry() {
        return Optional.ofNullable(retry);
    }

    /** An empty id takes back the one before it. */
    Optional<String> lastEventId() {
        return Optional.ofNullable(lastEventId).filter(id -> !id.isEmpty());
    }
}
