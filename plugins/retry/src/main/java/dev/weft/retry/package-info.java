/** Retries, stream resumption and shared reads for clients. */
@NullMarked
package dev.weft.retry;

import org.jspecify.annotations.NullMarked;
