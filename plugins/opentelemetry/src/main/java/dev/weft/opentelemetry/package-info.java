/** Spans and duration metrics of calls, on the server and in the client. */
package dev.weft.opentelemetry;
