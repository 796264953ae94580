/** Spans and duration metrics of calls, on the server and in the client. */
@NullMarked
package dev.weft.opentelemetry;

import org.jspecify.annotations.NullMarked;
