/** What contracts and procedures are made of: calls, middleware, errors, routes and links. */
package dev.weft;
