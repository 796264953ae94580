/** How features are added to a mount or a link. */
package dev.weft.plugin;
