/** Describes routers, contracts and other APIs in OpenAPI, and serves a reference page. Start at {@link dev.weft.openapi.OpenApi}. */
@NullMarked
package dev.weft.openapi;

import org.jspecify.annotations.NullMarked;
