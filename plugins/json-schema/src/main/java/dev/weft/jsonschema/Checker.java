package dev.weft.jsonschema;

import com.networknt.schema.Error;
import com.networknt.schema.ExecutionConfig;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.SchemaException;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.format.Format;
import com.networknt.schema.keyword.AnnotationKeyword;
import com.networknt.schema.regex.RegularExpression;
import dev.weft.schema.Absent;
import dev.weft.schema.Constraint;
import dev.weft.schema.Issue;
import dev.weft.schema.Parsed;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.schema.ShapeException;
import dev.weft.schema.ValidationException;
import dev.weft.types.Schemas;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Runs a document, or parts of it, with networknt. */
final class Checker {
    /** Keeps only the first errors of each schema or option, which changes no verdict and bounds the memory of a check. */
    private static final class Bounded extends ExecutionContext {
        private static final int MAX_ERRORS = 1000;

        Bounded(ExecutionConfig config) {
            super(config);
        }

        @Override
        public void addError(Error error) {
            if (getErrors().size() < MAX_ERRORS) {
                super.addError(error);
            }
        }

        /** A keyword that tries options adds their errors to a list directly, and then sets that list again. */
        @Override
        public void setErrors(List<Error> errors) {
            if (errors.size() > MAX_ERRORS) {
                errors.subList(MAX_ERRORS, errors.size()).clear();
            }
            super.setErrors(errors);
        }
    }

    private record NamedFormat(String name, Predicate<JsonNode> test) implements Format {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public boolean matches(ExecutionContext execution, SchemaContext context, JsonNode value) {
            return test.test(value);
        }
    }

    private final String name;
    private final SchemaRegistry registry;

    private Checker(String name, SchemaRegistry registry) {
        this.name = name;
        this.registry = registry;
    }

    static Checker of(Document document, Map<String, Predicate<String>> ownFormats) {
        var known = new TreeSet<String>();
        Dialect dialect = Dialect.builder(Dialects.getDraft202012())
                .unknownKeywordFactory((keyword, context) -> new AnnotationKeyword(keyword))
                .formats(formats -> {
                    moreFormats().forEach(format -> formats.putIfAbsent(format.name(), format));
                    ownFormats.forEach((format, test) -> formats.put(
                            format,
                            new NamedFormat(format, value -> !value.isString() || test.test(value.stringValue()))));
                    known.addAll(formats.keySet());
                })
                .build();
        List<String> problems = document.valuesOf("format").stream()
                .distinct()
                .filter(format -> !known.contains(format.toString()))
                .map(format -> "the format \"" + format
                        + "\" is unknown, so it would not be checked. Correct it, or define it with JsonSchema.format.")
                .toList();
        if (!problems.isEmpty()) {
            throw new ShapeException(document.name(), problems);
        }
        SchemaRegistryConfig config = SchemaRegistryConfig.builder()
                .formatAssertionsEnabled(true)
                .strict("format", true)
                .locale(Locale.ENGLISH)
                .regularExpressionFactory(Checker::pattern)
                .build();
        return new Checker(
                document.name(),
                SchemaRegistry.withDialect(
                        dialect,
                        registry -> registry.schemaRegistryConfig(config)
                                .schemaLoader(loader -> loader.allow(iri -> false))));
    }

    /** Returns the formats that OpenAPI and Weft's own documents add to the standard ones. */
    private static List<NamedFormat> moreFormats() {
        var formats = new ArrayList<>(
                List.of(new NamedFormat("password", value -> true), new NamedFormat("binary", value -> true)));
        for (ScalarType type : ScalarType.values()) {
            Schema<?> scalar = Schemas.of(new Shape.Scalar(type));
            boolean number = type.wire() == ScalarType.Wire.INTEGER || type.wire() == ScalarType.Wire.NUMBER;
            type.format()
                    .ifPresent(format -> formats.add(new NamedFormat(
                            format,
                            value -> !(number ? value.isNumber() : value.isString())
                                    || scalar.isValid(Json.plain(value)))));
        }
        return formats;
    }

    /** Runs a pattern as the engine does: with JavaScript's meaning, which networknt's own does not keep to. */
    private static RegularExpression pattern(String regex) {
        Schema<?> schema;
        try {
            schema = Schemas.of(new Shape.Scalar(ScalarType.STRING, new Constraint.Matches(regex)));
        } catch (ShapeException e) {
            throw new IllegalArgumentException("the pattern " + regex + " is not a valid regular expression.", e);
        }
        return text -> {
            List<Issue> issues =
                    schema.safeParse(text) instanceof Parsed.Invalid<?> invalid ? invalid.issues() : List.of();
            if (!issues.isEmpty() && issues.getFirst().code().equals("too_big")) {
                // This is no verdict, and under "not" it would count as a pass.
                throw new ValidationException(List.of(new Issue(
                        List.of(),
                        "too_big",
                        "Holds a string that is too long to be checked against the pattern " + regex)));
            }
            return issues.isEmpty();
        };
    }

    /** Compiles the document, or a part of it that has no references. */
    @SuppressWarnings("NullAway") // It does not see that the functions of a Foreign may return null.
    Shape.Foreign foreign(Map<String, Object> schema) {
        com.networknt.schema.Schema compiled;
        try {
            compiled = registry.getSchema(Json.tree(schema));
            compiled.initializeValidators();
        } catch (SchemaException | IllegalArgumentException e) {
            throw new ShapeException(name, List.of(causeOf(e)));
        }
        return new Shape.Foreign(schema, Object.class, value -> check(compiled, value), value -> value);
    }

    private static String causeOf(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && !(cause instanceof IllegalArgumentException)) {
            cause = cause.getCause();
        }
        return String.valueOf((cause instanceof IllegalArgumentException ? cause : failure).getMessage());
    }

    private static @Nullable Object check(com.networknt.schema.Schema schema, @Nullable Object value) {
        if (value instanceof Absent) {
            throw new ValidationException(List.of(new Issue(List.of(), "required", "Is required")));
        }
        JsonNode node = Json.node(value);
        var context = new Bounded(schema.createExecutionContext().getExecutionConfig());
        schema.validate(context, node);
        if (!context.getErrors().isEmpty()) {
            throw new ValidationException(Issues.of(context.getErrors()));
        }
        return Json.plain(node);
    }
}
