/** Declaring procedures and routers, and serving them. Start at {@link dev.weft.server.Procedures}. */
package dev.weft.server;
