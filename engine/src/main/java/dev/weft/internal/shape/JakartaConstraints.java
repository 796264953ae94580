package dev.weft.internal.shape;

import dev.weft.schema.Constraint;
import dev.weft.schema.OneOf;
import dev.weft.types.spi.JavaType;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads constraint annotations. */
final class JakartaConstraints {

    private JakartaConstraints() {}

    /** Returns the constraints among some annotations, with repeated ones taken out of their containers. */
    static List<Annotation> among(List<Annotation> annotations) {
        var found = new LinkedHashSet<Annotation>();
        for (Annotation annotation : annotations) {
            if (isConstraint(annotation.annotationType())) {
                found.add(annotation);
            } else if (attribute(annotation, "value") instanceof Annotation[] repeated) {
                found.addAll(among(List.of(repeated)));
            }
        }
        return List.copyOf(found);
    }

    /** Returns the class-level constraints of a class and of all its supertypes. */
    static List<Annotation> ofClass(Class<?> raw) {
        var found = new LinkedHashSet<>(among(List.of(raw.getDeclaredAnnotations())));
        Stream.concat(Stream.<Class<?>>ofNullable(raw.getSuperclass()), Stream.of(raw.getInterfaces()))
                .forEach(parent -> found.addAll(ofClass(parent)));
        return List.copyOf(found);
    }

    private static boolean isConstraint(Class<? extends Annotation> type) {
        return type == OneOf.class
                || Stream.of(type.getAnnotations())
                        .anyMatch(meta -> meta.annotationType().getName().endsWith(".validation.Constraint"));
    }

    /** Tells whether a constraint refuses null, whatever the type's nullness says. */
    static boolean refusesNull(Annotation constraint) {
        return (constraint instanceof NotNull || constraint instanceof NotEmpty || constraint instanceof NotBlank)
                && inDefaultGroup(constraint);
    }

    /** Returns the first constraint of a kind that is in the default group. */
    static Optional<Annotation> find(JavaType type, Class<? extends Annotation> kind) {
        return among(type.annotations()).stream()
                .filter(found -> kind.isInstance(found) && inDefaultGroup(found))
                .findFirst();
    }

    /**
     * Compiles a standard constraint, and gives nothing for any other.
     *
     * @throws IllegalArgumentException with the end of a sentence about the annotation, if it is faulty
     */
    static Optional<List<Constraint>> compile(Annotation annotation) {
        if (!inDefaultGroup(annotation)) {
            return Optional.empty();
        }
        Optional<String> message = message(annotation);
        return switch (annotation) {
            case NotNull notNull -> Optional.of(List.of());
            case Null isNull -> Optional.of(List.of());
            case NotEmpty notEmpty -> one(new Constraint.Size(1, Integer.MAX_VALUE, message));
            case NotBlank notBlank -> one(new Constraint.NotBlank(message));
            case Size size -> one(new Constraint.Size(size.min(), size.max(), message));
            case Min min -> one(new Constraint.Min(BigDecimal.valueOf(min.value()), true, message));
            case Max max -> one(new Constraint.Max(BigDecimal.valueOf(max.value()), true, message));
            case DecimalMin min -> one(new Constraint.Min(decimal(min.value()), min.inclusive(), message));
            case DecimalMax max -> one(new Constraint.Max(decimal(max.value()), max.inclusive(), message));
            case Positive positive -> one(new Constraint.Min(BigDecimal.ZERO, false, message));
            case PositiveOrZero positive -> one(new Constraint.Min(BigDecimal.ZERO, true, message));
            case Negative negative -> one(new Constraint.Max(BigDecimal.ZERO, false, message));
            case NegativeOrZero negative -> one(new Constraint.Max(BigDecimal.ZERO, true, message));
            case Digits digits -> one(new Constraint.Digits(digits.integer(), digits.fraction(), message));
            case Pattern pattern -> one(matches(pattern.regexp(), pattern.flags(), message));
            case Email email when email.regexp().equals(".*") -> one(new Constraint.Email(message));
            case Email email ->
                Optional.of(List.of(new Constraint.Email(message), matches(email.regexp(), email.flags(), message)));
            case AssertTrue isTrue -> one(new Constraint.Among(List.of(true), message));
            case AssertFalse isFalse -> one(new Constraint.Among(List.of(false), message));
            case OneOf oneOf ->
                one(new Constraint.Among(LongStream.of(oneOf.value())
                        .<Object>mapToObj(value -> value)
                        .toList()));
            case Past past -> one(new Constraint.Past(false, message));
            case PastOrPresent past -> one(new Constraint.Past(true, message));
            case Future future -> one(new Constraint.Future(false, message));
            case FutureOrPresent future -> one(new Constraint.Future(true, message));
            default -> Optional.empty();
        };
    }

    private static Optional<List<Constraint>> one(Constraint constraint) {
        return Optional.of(List.of(constraint));
    }

    private static Constraint matches(String regexp, Pattern.Flag[] flags, Optional<String> message) {
        return new Constraint.Matches(JakartaPattern.translate(regexp, List.of(flags)), message);
    }

    private static BigDecimal decimal(String text) {
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("has \"" + text + "\", which is no number. Write it like 0.5.", e);
        }
    }

    private static boolean inDefaultGroup(Annotation constraint) {
        return !(attribute(constraint, "groups") instanceof Class<?>[] groups)
                || groups.length == 0
                || List.of(groups).contains(jakarta.validation.groups.Default.class);
    }

    /** Returns a message that was written out, with attributes such as {@code {max}} filled in. */
    static Optional<String> message(Annotation constraint) {
        if (!(attribute(constraint, "message") instanceof String template) || template.matches("\\{[\\w.-]+}")) {
            return Optional.empty();
        }
        String message = template;
        for (Method attribute : constraint.annotationType().getDeclaredMethods()) {
            message = message.replace(
                    "{" + attribute.getName() + "}", String.valueOf(attribute(constraint, attribute.getName())));
        }
        return Optional.of(message);
    }

    static @Nullable Object attribute(Annotation annotation, String name) {
        for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
            if (attribute.getName().equals(name) && attribute.trySetAccessible()) {
                return Handles.call(attribute, annotation);
            }
        }
        return null;
    }
}
