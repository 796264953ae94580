package dev.weft.testing;

/** Says that no value was found for a part of a shape. The part around it may still do without one. */
final class NoSample extends RuntimeException {
    NoSample(String path, String reason) {
        super("Cannot make a sample" + (path.isEmpty() ? "" : " of " + path) + ": " + reason, null, false, false);
    }

    static NoSample endless(String path) {
        return new NoSample(path, "it must contain itself without end. Make the recursive field optional.");
    }

    static String field(String path, String name) {
        return path.isEmpty() ? name : path + "." + name;
    }
}
