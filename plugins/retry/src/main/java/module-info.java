import org.jspecify.annotations.NullMarked;

/** Retries, stream resumption and shared reads for clients. */
@NullMarked
module dev.weft.retry {
    requires transitive dev.weft.api;

    exports dev.weft.retry;
}
