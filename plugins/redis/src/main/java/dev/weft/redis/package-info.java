/** Topics and rate limits that several servers share. Start at {@link Redis}. */
@NullMarked
package dev.weft.redis;

import org.jspecify.annotations.NullMarked;
