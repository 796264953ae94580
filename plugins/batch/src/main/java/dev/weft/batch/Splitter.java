package dev.weft.batch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.batch.BatchFormat.Item;
import dev.weft.batch.BatchFormat.MalformedException;
import dev.weft.http.Body;
import dev.weft.http.Frame;
import dev.weft.http.Handler;
import dev.weft.http.Headers;
import dev.weft.http.Interceptor;
import dev.weft.http.Request;
import dev.weft.http.Response;
import dev.weft.plugin.Plugin;
import dev.weft.stream.EventStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a batch into its calls, on a server. */
final class Splitter implements Interceptor {
    /** Not {@link java.net.URI}, which refuses characters that JavaScript leaves in a URL, such as braces in a query. */
    private static final Pattern ABSOLUTE_URL = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*://[^/?#]*([^#]*)");

    private static final Pattern METHOD = Pattern.compile("[A-Za-z]{1,20}");
    private static final String UNSUPPORTED =
            "Batch responses do not support file/blob, or event-iterator. Please call this procedure separately outside of the batch request.";

    private final Plugin.Setup mount;
    private final int maxCalls;
    private final int status;
    private final BatchFormat format;
    private final Outputs outputs = new Outputs();
    private final BatchCookies cookies = new BatchCookies();

    Splitter(Plugin.Setup mount, int maxCalls, int status) {
        this.mount = mount;
        this.maxCalls = maxCalls;
        this.status = status;
        this.format = new BatchFormat(mount.limits());
    }

    @Override
    public Response intercept(Request request, Handler next) {
        Optional<String> mode = request.header(BatchFormat.HEADER);
        return mode.isEmpty()
                ? next.handle(request)
                : answer(request, mode.get().equals(BatchFormat.BUFFERED), next);
    }

    private Response answer(Request batch, boolean buffered, Handler next) {
        boolean get = batch.method().equals("GET");
        if (!get && !batch.method().equals("POST")) {
            return BatchFormat.refusal(405, "A batch must be sent with GET or POST")
                    .withHeader("allow", "GET, POST");
        }
        List<Request> calls = new ArrayList<>();
        try {
            int maxBytes = mount.limits().bodyBytes();
            byte[] json = (get ? parameter(batch.query()) : batch.body())
                    .readUpTo(maxBytes)
                    .orElse(null);
            if (json == null) {
                return BatchFormat.refusal(
                        413, "The batch is larger than the limit of " + maxBytes + " bytes (bodyBytes)");
            }
            List<Item> items = format.readAll(json, maxCalls);
            if (items.size() > maxCalls) {
                return BatchFormat.refusal(
                        413,
                        "Batch request size exceeds the maximum allowed size of " + maxCalls + " calls (maxCalls)");
            }
            for (Item item : items) {
                calls.add(request(batch, item));
            }
        } catch (MalformedException e) {
            return BatchFormat.refusal(400, "Invalid batch request: " + e.getMessage());
        } catch (IOException e) {
            return BatchFormat.refusal(400, "Invalid batch request: the body did not arrive whole");
        }
        var running = new RunningBatch(calls, batch.cancellation());
        running.start(mount::wrapped, call -> carried(call, get, next));
        return buffered ? together(running) : oneByOne(running);
    }

    private Response together(RunningBatch running) {
        try (running) {
            List<byte[]> items = new ArrayList<>();
            Headers headers = BatchFormat.JSON;
            while (running.hasNext()) {
                Item item = running.next();
                headers = BatchCookies.copy(item.headers(), headers);
                items.add(BatchFormat.write(BatchCookies.hidden(item)));
            }
            return Response.of(status, headers, new Body.Bytes(BatchFormat.array(items)));
        }
    }

    private Response oneByOne(RunningBatch running) {
        EventStream<Frame> frames = EventStream.<Frame>generate(out -> {
                    while (running.hasNext()) {
                        out.emit(new Frame(Frame.Kind.MESSAGE, BatchFormat.write(cookies.dropped(running.next()))));
                    }
                })
                .onClose(running);
        return Response.of(status, Headers.of("content-type", "text/event-stream"), new Body.Events(frames));
    }

    /** Runs one call, and returns its response with a body that is JSON or empty. */
    private Response carried(Request call, boolean inGetBatch, Handler next) {
        if (inGetBatch && !call.method().equals("GET")) {
            return BatchFormat.refusal(405, "A GET batch can hold only GET calls");
        }
        if (!(call.path() + '/').startsWith(mount.prefix() + '/')) {
            return unmatched();
        }
        if (!mayFit(call)) {
            return BatchFormat.refusal(500, UNSUPPORTED);
        }
        try (Response response = next.handle(call)) {
            if (!response.isMatched()) {
                return unmatched();
            }
            Headers headers = response.headers();
            if (response.body() instanceof Body.Bytes body
                    && headers.first("content-disposition").isEmpty()) {
                if (body.bytes().length == 0 || BatchFormat.isJson(headers)) {
                    return Response.of(response.status(), headers, body);
                }
                if (headers.first("content-type").orElse("text/").startsWith("text/")) {
                    return Response.of(response.status(), headers, BatchFormat.string(new String(body.bytes(), UTF_8)));
                }
            }
            return BatchFormat.refusal(500, UNSUPPORTED);
        }
    }

    private boolean mayFit(Request call) {
        try {
            return mount.match(call).map(outputs::fitInBatch).orElse(true);
        } catch (RuntimeException e) {
            // Routing fails again when the call runs, and is then answered in the mount's own way.
            return true;
        }
    }

    private static Response unmatched() {
        return BatchFormat.refusal(404, "No procedure matched");
    }

    private static Request request(Request batch, Item item) throws MalformedException {
        Matcher url = ABSOLUTE_URL.matcher(Objects.requireNonNullElse(item.url(), ""));
        if (!url.lookingAt()) {
            throw new MalformedException("each item needs an absolute url");
        }
        String method = Objects.requireNonNullElse(item.method(), batch.method());
        if (!METHOD.matcher(method).matches()) {
            throw new MalformedException("an item's method is no HTTP method");
        }
        Headers headers = batch.headers()
                .forInnerCall(item.describedHeaders())
                .without(BatchFormat.HEADER)
                .without("accept-encoding");
        return Request.of(
                        method.toUpperCase(Locale.ROOT),
                        Targets.escaped(Objects.requireNonNull(url.group(1))),
                        headers,
                        item.body())
                .withAttributes(batch.attributes());
    }

    /** Returns the last {@code batch} parameter as the bytes that were sent, so that bad UTF-8 is refused, not replaced. */
    private static Body parameter(String query) throws MalformedException {
        String name = '&' + BatchFormat.PARAMETER + '=';
        String pairs = '&' + query + '&';
        int start = pairs.lastIndexOf(name);
        if (start < 0) {
            throw new MalformedException("a GET batch needs the query parameter batch");
        }
        String value = pairs.substring(start + name.length(), pairs.indexOf('&', start + 1));
        try {
            return new Body.Bytes(
                    URLDecoder.decode(Targets.escaped(value), ISO_8859_1).getBytes(ISO_8859_1));
        } catch (IllegalArgumentException e) {
            throw new MalformedException("the query has malformed percent-encoding");
        }
    }
}
