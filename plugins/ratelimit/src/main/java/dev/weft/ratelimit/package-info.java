/** Rate limits: {@link RateLimiter} counts, {@link RateLimit} applies it to calls, {@link RateLimitHeaders} reports. */
@NullMarked
package dev.weft.ratelimit;

import org.jspecify.annotations.NullMarked;
