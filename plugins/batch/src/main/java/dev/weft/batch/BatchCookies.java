package dev.weft.batch;

import dev.weft.batch.BatchFormat.Item;
import dev.weft.http.Headers;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/**
 * The cookies that batched calls set. Inside an item a cookie sets nothing, and any script can read it, so one that is
 * {@code HttpOnly} never stands there.
 */
final class BatchCookies {
    private static final System.Logger LOG = System.getLogger("dev.weft");
    private static final String SET_COOKIE = "set-cookie";
    private static final Pattern HTTP_ONLY = Pattern.compile(";\\s*httponly\\s*(;|=|$)", Pattern.CASE_INSENSITIVE);

    private final AtomicBoolean warned = new AtomicBoolean();

    /** Returns the headers of the whole batch with the cookies of one call. */
    static Headers copy(Headers call, Headers batch) {
        Headers all = batch;
        for (String cookie : call.all(SET_COOKIE)) {
            all = all.plus(SET_COOKIE, cookie);
        }
        return all;
    }

    /** Returns an item without the cookies that scripts must not see. */
    static Item hidden(Item item) {
        Headers headers = item.headers().without(SET_COOKIE);
        for (String cookie : item.headers().all(SET_COOKIE)) {
            if (!HTTP_ONLY.matcher(cookie).find()) {
                headers = headers.plus(SET_COOKIE, cookie);
            }
        }
        return new Item(item.url(), item.method(), item.index(), item.status(), headers, item.body());
    }

    /** Like {@link #hidden}, for a batch whose headers have been sent. Says once that cookies are lost. */
    Item dropped(Item item) {
        if (item.headers().first(SET_COOKIE).isPresent() && warned.compareAndSet(false, true)) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "A call in a streamed batch has set a cookie, which no browser will store. Leave that procedure out of batches, or use the buffered mode.");
        }
        return hidden(item);
    }
}
