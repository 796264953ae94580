/** Writes the TypeScript contract of a router: {@link TypeScript} from code, {@link Export} from a build. */
package dev.weft.typescript;
