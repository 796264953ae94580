package dev.weft.typescript;

/** A class of the front end that stands for a tagged type. */
record CustomType(String className, String module) {}
