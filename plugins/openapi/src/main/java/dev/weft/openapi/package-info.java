/** Describes routers, contracts and other APIs in OpenAPI, and serves a reference page. Start at {@link dev.weft.openapi.OpenApi}. */
package dev.weft.openapi;
