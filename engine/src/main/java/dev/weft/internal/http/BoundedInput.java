package dev.weft.internal.http;

import dev.weft.RpcException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;

/** Refuses a stream at the first byte beyond a limit. Closing it leaves that stream open. */
final class BoundedInput extends BlockInput {
    private final InputStream in;
    private final Supplier<RpcException> refusal;
    private long left;

    BoundedInput(InputStream in, long limit, Supplier<RpcException> refusal) {
        this.in = in;
        this.left = limit;
        this.refusal = refusal;
    }

    @Override
    int readSome(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, left < length ? (int) left + 1 : length);
        if (count > left) {
            throw refusal.get();
        }
        left -= Math.max(count, 0);
        return count;
    }
}
