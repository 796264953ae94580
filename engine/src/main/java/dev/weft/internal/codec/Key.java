package dev.weft.internal.codec;

import com.fasterxml.jackson.core.io.SerializedString;

/** The name of a field, encoded ahead of time. */
final class Key {

    final String name;
    final SerializedString expected;
    /** The name as a JSON string. */
    final byte[] quoted;

    /** The quoted name and a colon, as {@link JsonBuffer#words}. */
    final long[] words;

    /** The name as a step of {@link Tags}. */
    final Object step;

    Key(String name) {
        this.name = name;
        this.expected = new SerializedString(name);
        this.step = Tags.step(name);
        var buffer = new JsonBuffer(name.length() + 2);
        buffer.string(name);
        this.quoted = buffer.toArray();
        buffer.put(':');
        this.words = JsonBuffer.words(buffer.toArray());
    }

    @Override
    public String toString() {
        return name;
    }
}
