/** Retries, stream resumption and shared reads for clients. */
package dev.weft.retry;
