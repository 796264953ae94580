/** A real Redis for tests and benchmarks. */
@org.jspecify.annotations.NullMarked
package dev.weft.redis.process;
