/** A client's transport over the JDK's WebSocket. */
package dev.weft.ws.jdk;
