package dev.weft;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Chooses a media type by an {@code accept} header, as RFC 9110 has it. */
final class Accept {
    private Accept() {}

    /** Returns the type of the highest quality; among equals, that of the more exact range, and then the first. */
    static Optional<String> choose(List<String> offered, String header) {
        List<Range> ranges = header.isBlank()
                ? List.of(new Range("*/*", 1))
                : Arrays.stream(header.toLowerCase(Locale.ROOT).split(","))
                        .map(Range::parse)
                        .toList();
        String best = null;
        Range bestRange = new Range("", 0);
        for (String type : offered) {
            Range range = ranges.stream()
                    .filter(candidate -> candidate.covers(type))
                    .max(Comparator.comparingInt(Range::exactness))
                    .orElse(null);
            if (range != null && range.quality() > 0 && range.beats(bestRange)) {
                best = type;
                bestRange = range;
            }
        }
        return Optional.ofNullable(best);
    }

    private record Range(String types, double quality) {
        private static final Pattern QUALITY = Pattern.compile("(?<=[; \\t]q=)([01](\\.\\d*)?|\\.\\d+)");

        static Range parse(String item) {
            int end = item.indexOf(';');
            Matcher quality = QUALITY.matcher(item);
            return new Range(
                    (end < 0 ? item : item.substring(0, end)).strip(),
                    quality.find() ? Double.parseDouble(item.substring(quality.start(), quality.end())) : 1);
        }

        int exactness() {
            return types.equals("*/*") ? 0 : types.endsWith("/*") ? 1 : 2;
        }

        boolean covers(String type) {
            return switch (exactness()) {
                case 0 -> true;
                case 1 -> type.regionMatches(0, types, 0, types.length() - 1);
                default -> type.equals(types);
            };
        }

        boolean beats(Range other) {
            return quality > other.quality || (quality == other.quality && exactness() > other.exactness());
        }
    }
}
