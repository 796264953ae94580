/** Calls over any two-way message channel, such as a WebSocket: oRPC's peer protocol, for servers and clients. */
@NullMarked
package dev.weft.peer;

import org.jspecify.annotations.NullMarked;
