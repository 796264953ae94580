/** Publish and subscribe: {@link Topics} hands out each {@link Topic}, and a loss is told as an {@link EventGap}. */
package dev.weft.pubsub;
