package dev.weft.testing;

import java.util.List;

/** A regular expression, as far as it says which texts can be made from it. */
sealed interface Regex {
    /** The length that stands for no bound. */
    int ENDLESS = 1 << 20;

    /** Returns the length of the shortest text. */
    default int shortest() {
        return switch (this) {
            case Sequence sequence ->
                capped(sequence.parts().stream().mapToLong(Regex::shortest).sum());
            case Either either ->
                either.options().stream().mapToInt(Regex::shortest).min().orElse(0);
            case Repeat repeat -> capped((long) repeat.part().shortest() * repeat.min());
            case Group group -> group.part().shortest();
            case Look look -> 0;
            default -> 1;
        };
    }

    /** Returns the length of the longest text. */
    default int longest() {
        return switch (this) {
            case Sequence sequence ->
                capped(sequence.parts().stream().mapToLong(Regex::longest).sum());
            case Either either ->
                either.options().stream().mapToInt(Regex::longest).max().orElse(0);
            case Repeat repeat -> capped((long) repeat.part().longest() * repeat.max());
            case Group group -> group.part().longest();
            case Look look -> 0;
            default -> 1;
        };
    }

    private static int capped(long length) {
        return (int) Math.min(length, ENDLESS);
    }

    record Literal(int codePoint) implements Regex {}

    /** One character, given by a class, an escape or the dot. */
    record CharacterClass(String source) implements Regex {}

    record Sequence(List<Regex> parts) implements Regex {}

    record Either(List<Regex> options) implements Regex {}

    record Repeat(Regex part, int min, int max) implements Regex {}

    /** A capturing group, with its number and its name if it has one. */
    record Group(Regex part, List<String> keys) implements Regex {}

    record BackReference(String key) implements Regex {}

    /** A positive look ahead or behind. */
    record Look(Regex part) implements Regex {}
}
