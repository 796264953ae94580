/** Calls over any two-way message channel, such as a WebSocket: oRPC's peer protocol, for servers and clients. */
@Experimental
@NullMarked
package dev.weft.peer;

import dev.weft.Experimental;
import org.jspecify.annotations.NullMarked;
