/** What contracts and procedures are made of: calls, middleware, errors, routes and links. */
@NullMarked
package dev.weft;

import org.jspecify.annotations.NullMarked;
