/** Requests and responses that belong to no server or client library, and what handles them. */
@NullMarked
package dev.weft.http;

import org.jspecify.annotations.NullMarked;
