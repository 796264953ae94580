/** Typed clients and their links. Start at {@link dev.weft.client.Clients}. */
@NullMarked
package dev.weft.client;

import org.jspecify.annotations.NullMarked;
