/** Typed clients and their links. Start at {@link dev.weft.client.Clients}. */
package dev.weft.client;
