/** Rate limits: {@link RateLimiter} counts, {@link RateLimit} applies it to calls, {@link RateLimitHeaders} reports. */
package dev.weft.ratelimit;
