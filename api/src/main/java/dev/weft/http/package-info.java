/** Requests and responses that belong to no server or client library, and what handles them. */
package dev.weft.http;
