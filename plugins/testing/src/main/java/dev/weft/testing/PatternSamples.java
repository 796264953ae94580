package dev.weft.testing;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes one text from a regular expression, as near to a wanted length as it allows. */
final class PatternSamples {
    private final Dice dice;
    private final Checks checks;
    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> captured = new HashMap<>();

    /** Whether to keep to letters and digits, which read better and suit more of the other constraints. */
    private final boolean plain;

    /** Whether to write what a look ahead or behind asks for, rather than to hope that the rest supplies it. */
    private final boolean writeLooks;

    PatternSamples(Dice dice, Checks checks) {
        this.dice = dice;
        this.checks = checks;
        this.plain = !dice.oneIn(3);
        this.writeLooks = dice.oneIn(2);
    }

    String text(Regex regex, int length) {
        write(regex, length);
        return text.toString();
    }

    private void write(Regex regex, int wanted) {
        int length = Math.clamp(wanted, regex.shortest(), regex.longest());
        switch (regex) {
            case Regex.Literal literal -> text.appendCodePoint(literal.codePoint());
            case Regex.CharacterClass members -> character(checks.members(members.source()));
            case Regex.Sequence sequence -> share(sequence.parts(), length);
            case Regex.Either either -> {
                List<Regex> fitting = either.options().stream()
                        .filter(option -> option.shortest() <= length && length <= option.longest())
                        .toList();
                write(dice.pick(fitting.isEmpty() || dice.oneIn(2) ? either.options() : fitting), length);
            }
            case Regex.Repeat repeat -> {
                int fewest = Math.clamp(
                        Math.ceilDiv(length, Math.max(1, repeat.part().longest())), repeat.min(), repeat.max());
                int most = Math.clamp(length / Math.max(1, repeat.part().shortest()), repeat.min(), repeat.max());
                share(
                        Collections.nCopies(
                                dice.between(Math.min(fewest, most), Math.max(fewest, most)), repeat.part()),
                        length);
            }
            case Regex.Group group -> {
                int start = text.length();
                write(group.part(), length);
                group.keys().forEach(key -> captured.put(key, text.substring(start)));
            }
            case Regex.BackReference reference -> text.append(captured.getOrDefault(reference.key(), ""));
            case Regex.Look look -> write(writeLooks ? look.part() : new Regex.Sequence(List.of()), 0);
        }
    }

    /** Writes parts in a row, sharing out the length that is left once each has its least. */
    private void share(List<Regex> parts, int length) {
        long spare =
                Math.max(0, length - parts.stream().mapToLong(Regex::shortest).sum());
        long room = parts.stream()
                .mapToLong(part -> part.longest() - part.shortest())
                .sum();
        for (Regex part : parts) {
            int own = part.longest() - part.shortest();
            room -= own;
            int extra = dice.between(Math.clamp(spare - room, 0, own), (int) Math.min(spare, own));
            spare -= extra;
            write(part, part.shortest() + extra);
        }
    }

    private void character(int[] members) {
        int[] letters =
                Arrays.stream(members).filter(Character::isLetterOrDigit).toArray();
        int[] options = plain && letters.length > 0 ? letters : members;
        if (options.length > 0) {
            text.appendCodePoint(options[dice.between(0, options.length - 1)]);
        }
    }
}
