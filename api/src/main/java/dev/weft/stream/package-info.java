/** Streams of events, written and read with plain blocking code. */
@NullMarked
package dev.weft.stream;

import org.jspecify.annotations.NullMarked;
