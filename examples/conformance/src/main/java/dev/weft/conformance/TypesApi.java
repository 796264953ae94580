package dev.weft.conformance;

import dev.weft.schema.Default;
import dev.weft.schema.Required;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbSubtype;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Positive;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

public interface TypesApi {
    enum Color {
        @JsonbProperty("red")
        RED,
        @JsonbProperty("green")
        GREEN,
        @JsonbProperty("blue")
        BLUE
    }

    record Scalars(
            String text,
            int small,
            long large,
            double ratio,
            boolean flag,
            Instant when,
            BigInteger big,
            Color color,
            @Required @Nullable String nick,
            Optional<String> note,
            @Default("3") int level,
            Optional<URI> url,
            Optional<Pattern> pattern) {}

    record Inspected(Scalars value, long epochMs, BigInteger bigPlusOne, Optional<Boolean> matches) {}

    @JsonbTypeInfo(
            key = "kind",
            value = {
                @JsonbSubtype(alias = "circle", type = Circle.class),
                @JsonbSubtype(alias = "rect", type = Rect.class),
                @JsonbSubtype(alias = "label", type = Label.class)
            })
    sealed interface Figure {}

    record Circle(@Positive double radius) implements Figure {}

    record Rect(int width, int height) implements Figure {}

    record Label(String text, Instant since) implements Figure {}

    record Containers(
            Optional<List<Instant>> days,
            Optional<List<@Nullable String>> gaps,
            Optional<Set<String>> tags,
            Optional<Map<String, BigInteger>> totals,
            Optional<Map<Integer, String>> byId,
            Optional<Map<Instant, Set<BigInteger>>> history,
            Optional<List<Figure>> shapes) {}

    record Tree(@NotEmpty String name, Optional<Instant> at, List<Tree> children) {
        int nodes() {
            return 1 + children.stream().mapToInt(Tree::nodes).sum();
        }
    }

    record Counted(Tree tree, int nodes) {}

    Inspected scalars(Scalars input);

    Containers collections(Containers input);

    Counted tree(Tree input);
}
