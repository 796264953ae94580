/** How features are added to a mount or a link. */
@NullMarked
package dev.weft.plugin;

import org.jspecify.annotations.NullMarked;
