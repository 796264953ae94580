package dev.weft.beanvalidation.internal;

import dev.weft.schema.Issue;
import dev.weft.types.spi.JavaType;
import jakarta.validation.groups.Default;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The check of the constraints at one place, in the default group and in some others. */
record Check(Site site, JavaType type, List<Class<?>> groups) implements Function<@Nullable Object, List<Issue>> {
    /** Hibernate Validator reports in no fixed order. */
    private static final Comparator<Issue> ORDER = Comparator.comparing(Issue::toString);

    @Override
    public List<Issue> apply(@Nullable Object value) {
        Class<?>[] all = groups.toArray(new Class<?>[groups.size() + 1]);
        all[groups.size()] = Default.class;
        var violations = site.validate(value, all);
        return violations.isEmpty()
                ? List.of()
                : violations.stream()
                        .map(violation -> new Issue(
                                WirePaths.of(violation.getPropertyPath(), type), "custom", violation.getMessage()))
                        .distinct()
                        .sorted(ORDER)
                        .toList();
    }
}
