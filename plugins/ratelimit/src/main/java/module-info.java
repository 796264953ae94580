import org.jspecify.annotations.NullMarked;

/** Rate limiters, their middleware and their headers. */
@NullMarked
module dev.weft.ratelimit {
    requires transitive dev.weft.api;
    requires io.github.resilience4j.ratelimiter;

    exports dev.weft.ratelimit;
}
