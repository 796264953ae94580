/** A WebSocket endpoint for a mount, in Helidon SE. */
package dev.weft.ws.helidon;
