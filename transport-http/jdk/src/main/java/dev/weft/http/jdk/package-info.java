/** Calls over the JDK's HTTP client, and serving in the JDK's HTTP server. */
package dev.weft.http.jdk;
