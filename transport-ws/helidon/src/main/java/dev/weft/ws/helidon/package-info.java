/** A WebSocket endpoint for a mount, in Helidon SE. */
@NullMarked
package dev.weft.ws.helidon;

import org.jspecify.annotations.NullMarked;
