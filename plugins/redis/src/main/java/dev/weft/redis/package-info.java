/** Topics and rate limits that several servers share. Start at {@link Redis}. */
package dev.weft.redis;
