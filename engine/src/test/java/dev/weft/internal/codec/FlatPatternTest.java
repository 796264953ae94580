package dev.weft.internal.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.internal.shape.JsPatterns;
import dev.weft.types.Schemas;
import jakarta.validation.constraints.Pattern;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlatPatternTest {
    private static final List<String> PIECES = List.of(
            ("a b 1 - _ & , é 😀 . [ab] [^a] [a-c1] [^] [] [a&&b] [[a] [\\]a] [\\s\\d] [\\b] [é-] \\d \\D \\w \\W \\s \\S"
                            + " \\. \\$ \\\\ \\b \\1 \\x61 \\Q \\E \\p{L} ? * + {2} {0} {1,} {0,2} {,2} { } ( ) (?i) | ^ $ [ ] \\")
                    .split(" "));
    private static final List<String> CHARACTERS =
            List.of("a", "a", "b", "1", "A", "-", ".", "$", "\\", "]", "&", " ", "\n", "é", "😀", "á");

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            ^[a-z0-9-]+$ a-slug-2
            ^#[0-9a-fA-F]{6}$ #00ffAA
            ^\\+?\\d{7,15}$ +4930123456
            ^[A-Z]\\w*\\.java$ Main.java
            ^v\\d{1,}.$ v12!
            """)
    void commonPatternsNeedNoRegularExpression(String regex, String text) {
        FlatPattern flat = FlatPattern.of(regex).orElseThrow();

        assertTrue(flat.accepts(text));
        assertFalse(flat.accepts(text + "\n"));
        assertFalse(flat.accepts(""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "^a", "a$", "^a\\$", "^a|b$", "^(ab)+$", "^a+?$", "^\\bab$", "^\\p{L}$", "^(?i)a$"})
    void anyOtherPatternHasNoFlatForm(String regex) {
        assertEquals(Optional.empty(), FlatPattern.of(regex));
    }

    record Hard(
            @Pattern(regexp = "^[a-z]*z$") String backtracks,
            @Pattern(regexp = "^[^0-9]+$") String accented,
            @Pattern(regexp = "^.{2}$") String astral) {}

    @Test
    void theRegularExpressionJudgesWhatNeedsBacktrackingOrMoreThanAscii() {
        assertTrue(Schemas.of(Hard.class).isValid(new Hard("fizz", "café", "😀😀")));
        assertFalse(Schemas.of(Hard.class).isValid(new Hard("fizz", "café", "😀")));
    }

    @Test
    void itAcceptsNothingThatTheRegularExpressionRefuses() {
        var random = new Random(1);
        int accepted = 0;
        for (int round = 0; round < 20_000; round++) {
            String regex = "^" + some(PIECES, random) + "$";
            Predicate<String> matches;
            try {
                matches = JsPatterns.compile(regex).asPredicate();
            } catch (IllegalArgumentException invalid) {
                continue;
            }
            Optional<FlatPattern> flat = FlatPattern.of(regex);
            for (int i = 0; i < 50 && flat.isPresent(); i++) {
                String text = some(CHARACTERS, random);
                if (flat.get().accepts(text)) {
                    accepted++;
                    assertTrue(matches.test(text), () -> regex + " on " + text);
                }
            }
        }
        assertTrue(accepted > 10_000, "Only " + accepted + " texts were accepted");
    }

    private static String some(List<String> choices, Random random) {
        return Stream.generate(() -> choices.get(random.nextInt(choices.size())))
                .limit(random.nextInt(5))
                .collect(Collectors.joining());
    }
}
