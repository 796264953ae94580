package dev.weft.beanvalidation.internal;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.groups.Default;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.validator.HibernateValidator;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.cfg.GenericConstraintDef;
import org.hibernate.validator.cfg.context.PropertyConstraintMappingContext;
import org.jspecify.annotations.Nullable;

/** Some constraints on a value of one class, as Hibernate Validator runs them. */
record Site(Validator validator, Class<?> holder, boolean hasGroups) {
    /**
     * Prepares the constraints.
     *
     * @throws IllegalArgumentException if one has no validator for the class, or its validator cannot be made
     */
    static Site of(Class<?> type, List<Annotation> constraints) {
        Class<?> holder = Holders.of(type);
        Class<?>[] groups =
                constraints.stream().flatMap(Site::groupsOf).distinct().toArray(Class<?>[]::new);
        try {
            HibernateValidatorConfiguration configuration =
                    Validation.byProvider(HibernateValidator.class).configure().defaultLocale(Locale.ENGLISH);
            ConstraintMapping mapping = configuration.createConstraintMapping();
            PropertyConstraintMappingContext field = mapping.type(holder).field(Holders.FIELD);
            constraints.forEach(constraint -> field.constraint(definitionOf(constraint.annotationType(), constraint)));
            ValidatorFactory factory = configuration.addMapping(mapping).buildValidatorFactory();

            // Validators are chosen and made at their first use, which must not be a call's.
            factory.usingContext()
                    .constraintValidatorFactory(new Rehearsal(factory.getConstraintValidatorFactory()))
                    .getValidator()
                    .validateValue(holder, Holders.FIELD, null, groups);
            return new Site(
                    factory.getValidator(), holder, Stream.of(groups).anyMatch(group -> group != Default.class));
        } catch (ValidationException e) {
            String names = constraints.stream()
                    .map(constraint -> "@" + constraint.annotationType().getSimpleName())
                    .collect(Collectors.joining(", "));
            throw new IllegalArgumentException(
                    names + " cannot check " + type.getSimpleName() + ". "
                            + String.valueOf(e.getMessage()).replaceFirst(" Check configuration for.*", "")
                            + (e.getCause() == null ? "" : " " + e.getCause()),
                    e);
        }
    }

    Set<? extends ConstraintViolation<?>> validate(@Nullable Object value, Class<?>[] groups) {
        return validator.validateValue(holder, Holders.FIELD, value, groups);
    }

    private static <A extends Annotation> GenericConstraintDef<A> definitionOf(Class<A> kind, Annotation constraint) {
        var definition = new GenericConstraintDef<>(kind);
        attributesOf(constraint).forEach(definition::param);
        return definition;
    }

    private static Stream<Class<?>> groupsOf(Annotation constraint) {
        return attributesOf(constraint).get("groups") instanceof Class<?>[] groups && groups.length > 0
                ? Stream.of(groups)
                : Stream.of(Default.class);
    }

    /** Asks the annotation's proxy, which works also when its type is not accessible from here. */
    private static Map<String, Object> attributesOf(Annotation constraint) {
        var attributes = new LinkedHashMap<String, Object>();
        for (Method attribute : constraint.annotationType().getDeclaredMethods()) {
            try {
                if (Modifier.isAbstract(attribute.getModifiers())) {
                    attributes.put(
                            attribute.getName(),
                            Objects.requireNonNull(Proxy.getInvocationHandler(constraint)
                                    .invoke(constraint, attribute, new Object[0])));
                }
            } catch (Throwable e) {
                throw new IllegalArgumentException("Cannot read " + attribute.getName() + " of " + constraint, e);
            }
        }
        return attributes;
    }

    /** Makes and initializes the real validators, but never asks them about a value. */
    private record Rehearsal(ConstraintValidatorFactory real) implements ConstraintValidatorFactory {
        @Override
        @SuppressWarnings({"unchecked", "NullAway"
        }) // Hibernate Validator uses the result only as a ConstraintValidator.
        public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> key) {
            var validator = (ConstraintValidator<Annotation, Object>) real.getInstance(key);
            return (T) new ConstraintValidator<Annotation, Object>() {
                @Override
                public void initialize(Annotation constraint) {
                    validator.initialize(constraint);
                }

                @Override
                public boolean isValid(@Nullable Object value, ConstraintValidatorContext context) {
                    return true;
                }
            };
        }

        @Override
        public void releaseInstance(ConstraintValidator<?, ?> instance) {}
    }
}
