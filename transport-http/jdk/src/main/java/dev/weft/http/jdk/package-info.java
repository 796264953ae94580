/** Calls over the JDK's HTTP client, and serving in the JDK's HTTP server. */
@NullMarked
package dev.weft.http.jdk;

import org.jspecify.annotations.NullMarked;
