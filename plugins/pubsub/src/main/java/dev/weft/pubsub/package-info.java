/** Publish and subscribe: {@link Topics} hands out each {@link Topic}, and a loss is told as an {@link EventGap}. */
@NullMarked
package dev.weft.pubsub;

import org.jspecify.annotations.NullMarked;
