package dev.weft.internal.codec;

import dev.weft.http.Limits;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Presents a value one token at a time. A reader must enter or skip each container that it is shown. */
abstract class Source extends Cursor {

    final Limits limits;
    private final int maxDepth;

    /** The kind of the current value. */
    Token token = Token.ABSENT;

    /** The current value if it is a Java object already, as a file always is. */
    @Nullable
    Object held;

    /** Fields of the root object that come from elsewhere. */
    @Nullable
    Map<String, Given> given;

    /** What came as text, if anything did. */
    @Nullable
    Texts texts;

    /** Whether untyped numbers keep every digit, even beyond what JavaScript holds. */
    boolean exact;

    Source(Limits limits) {
        super(limits.issues());
        this.limits = limits;
        this.maxDepth = limits.depth();
    }

    /** Reads the current value as the whole of what there is to read. */
    final @Nullable Object readRoot(Node node) throws IOException {
        try {
            return node.read(this);
        } catch (StackOverflowError e) {
            throw new MalformedException("The value is nested too deeply to be read");
        }
    }

    /** Opens the current container, whose content {@link #nextKey} or {@link #nextItem} then give. */
    void enter() {
        if (depth >= maxDepth) {
            throw MalformedException.tooDeep(limits);
        }
        push();
    }

    /** Moves to the next value of an object and returns its key, or leaves the object and returns null. */
    abstract @Nullable String nextKey(@Nullable Key likely) throws IOException;

    /** Moves to the next item of an array, or leaves the array and returns false. */
    abstract boolean nextItem() throws IOException;

    /** Passes over the current value. */
    abstract void skip() throws IOException;

    /** Returns the current string, or the stand-in of a bigint, date, URL or regular expression. */
    abstract String text() throws IOException;

    /** Returns the current number exactly. */
    abstract Number number() throws IOException;

    /** Returns the double that is nearest to the current number. */
    double doubleValue() throws IOException {
        return number().doubleValue();
    }

    /** Returns the string under a key of the current object, if there is one, without moving. */
    abstract @Nullable String peek(Key key) throws IOException;

    /** Returns the tag of the current {@link Token#CUSTOM} value, and presents its stand-in from now on. */
    int openCustom() {
        throw new IllegalStateException("Only an envelope has custom tags");
    }

    /** Presents the current object as a {@link Token#MAP} if it may be meant as one. */
    void preferPairs() {}

    /** Lets a node read the absence of a field of the object that was just left. */
    final @Nullable Object missing(Key key, Node node) throws IOException {
        push();
        atKey(key);
        token = Token.ABSENT;
        held = null;
        Object value = node.read(this);
        pop();
        return value;
    }
}
