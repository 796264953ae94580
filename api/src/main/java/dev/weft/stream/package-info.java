/** Streams of events, written and read with plain blocking code. */
package dev.weft.stream;
