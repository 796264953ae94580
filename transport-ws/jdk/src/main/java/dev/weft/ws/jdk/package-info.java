/** A client's transport over the JDK's WebSocket. */
@NullMarked
package dev.weft.ws.jdk;

import org.jspecify.annotations.NullMarked;
