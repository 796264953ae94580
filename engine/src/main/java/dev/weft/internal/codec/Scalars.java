package dev.weft.internal.codec;

import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.Constraint;
import dev.weft.schema.ScalarType;
import dev.weft.schema.Shape;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The nodes of shapes that hold no other shape. */
final class Scalars {

    private Scalars() {}

    static Node of(Shape.Scalar scalar) {
        return switch (scalar.type()) {
            case BOOLEAN -> new BooleanNode(scalar);
            case STRING -> new StringNode(scalar);
            case BYTE, SHORT, INT, LONG -> new WholeNode(scalar);
            case FLOAT, DOUBLE -> new RealNode(scalar);
            default -> new StandInNode(scalar);
        };
    }

    /** Reports a value that is not a number, and says why if it is text that looks like one. */
    private static @Nullable Object notANumber(Node node, Source in) throws IOException {
        Texts texts = Texts.at(in);
        if (texts != null) {
            return in.report(
                    "invalid_type", "Expected " + node.expected() + texts.number(in.text(), node instanceof WholeNode));
        }
        return node.mismatch(in, in.token == Token.STRING ? Hints.quotedNumber(in.text()) : "");
    }

    static final class NothingNode extends Node {
        NothingNode() {
            super(Absent.class, "nothing");
        }

        @Override
        Object read(Source in) throws IOException {
            in.skip();
            return Absent.VALUE;
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            out.absent();
        }

        @Override
        Object check(@Nullable Object value, Sink out) {
            return Absent.VALUE;
        }
    }

    static final class FileNode extends Node {
        FileNode() {
            super(Blob.class, "a file");
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            return in.token == Token.FILE ? in.held : mismatch(in, "");
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            if (value instanceof Blob file) {
                out.file(file);
            } else {
                wrongClass(value, out);
            }
        }
    }

    static final class ChoiceNode extends Node {
        private final Map<String, Object> constants;
        private final Map<Object, String> names = new HashMap<>();

        ChoiceNode(Shape.Choice choice) {
            super(classOf(choice), options(choice.constants().keySet()));
            constants = new HashMap<>(choice.constants());
            choice.constants().forEach((name, constant) -> names.putIfAbsent(constant, name));
        }

        private static Class<?> classOf(Shape.Choice choice) {
            Object first = choice.constants().values().iterator().next();
            return first instanceof Enum<?> constant ? constant.getDeclaringClass() : first.getClass();
        }

        static String options(Set<String> names) {
            String listed =
                    names.stream().limit(20).map(name -> '"' + name + '"').collect(Collectors.joining(", "));
            return names.size() == 1 ? listed : "one of " + listed + (names.size() > 20 ? ", ..." : "");
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token != Token.STRING) {
                return mismatch(in);
            }
            String text = in.text();
            Object constant = constants.get(text);
            if (constant != null) {
                return constant;
            }
            boolean caseDiffers = constants.keySet().stream().anyMatch(text::equalsIgnoreCase);
            return in.report(
                    "invalid_value",
                    "Expected " + expected() + (caseDiffers ? "; upper and lower case matter" : Hints.space(text)));
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            String name = value == null ? null : names.get(value);
            if (name != null) {
                out.string(name);
            } else if (javaType().isInstance(value)) {
                out.report("invalid_value", "Expected " + expected());
            } else {
                wrongClass(value, out);
            }
        }
    }

    private static final class BooleanNode extends Node {
        private final Rules rules;

        BooleanNode(Shape.Scalar scalar) {
            super(Boolean.class, "a boolean");
            rules = Rules.of(scalar);
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token != Token.TRUE && in.token != Token.FALSE) {
                Texts texts = Texts.at(in);
                if (texts != null) {
                    return in.report("invalid_type", "Expected a boolean" + texts.flag());
                }
                return mismatch(in, in.token == Token.STRING ? "; send true or false without quotes" : "");
            }
            Boolean value = in.token == Token.TRUE;
            rules.check(value, in);
            return value;
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            if (!(value instanceof Boolean flag)) {
                wrongClass(value, out);
                return;
            }
            if (out.validate) {
                rules.check(flag, out);
            }
            out.bool(flag);
        }
    }

    static final class StringNode extends Node {
        private final Rules rules;

        StringNode(Shape.Scalar scalar) {
            super(String.class, "a string");
            rules = Rules.of(scalar);
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token != Token.STRING) {
                return mismatch(in, "");
            }
            String value = in.text();
            rules.checkText(value, in);
            return value;
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            if (!(value instanceof String text)) {
                wrongClass(value, out);
                return;
            }
            if (out.validate) {
                rules.checkText(text, out);
            }
            out.string(text);
        }
    }

    static final class WholeNode extends Node {
        private final ScalarType type;
        private final Rules rules;
        private final long min;
        private final long max;

        /** Values strictly between these two are known to pass every rule. */
        private final long sureAbove;

        private final long sureBelow;

        WholeNode(Shape.Scalar scalar) {
            super(scalar.type().javaType(), "a whole number");
            type = scalar.type();
            rules = Rules.of(scalar);
            min = type.min().orElseThrow();
            max = type.max().orElseThrow();
            double above = min - 1;
            double below = max + 1;
            for (Constraint constraint : scalar.constraints()) {
                switch (constraint) {
                    case Constraint.Min bound ->
                        above = Math.max(
                                above,
                                Math.ceil(bound.value().doubleValue())
                                        - (sure(bound.value(), bound.inclusive()) ? 1 : 0));
                    case Constraint.Max bound ->
                        below = Math.min(
                                below,
                                Math.floor(bound.value().doubleValue())
                                        + (sure(bound.value(), bound.inclusive()) ? 1 : 0));
                    default -> above = Double.POSITIVE_INFINITY;
                }
            }
            sureAbove = (long) above;
            sureBelow = (long) below;
        }

        private static boolean sure(BigDecimal bound, boolean inclusive) {
            return inclusive && Numbers.isWhole(bound);
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token != Token.NUMBER) {
                return notANumber(this, in);
            }
            Number number = in.number();
            long value;
            if (Numbers.isLong(number)) {
                value = number.longValue();
            } else {
                BigDecimal exact = Numbers.exact(number);
                if (exact == null || !Numbers.isWhole(exact)) {
                    return in.report(
                            "invalid_type",
                            "Expected a whole number, but got " + (exact == null ? "an infinity" : "a fraction"));
                }
                value = (long) exact.doubleValue(); // Exact within the range, and outside it for what is outside.
            }
            if (value <= sureAbove || value >= sureBelow) {
                if (value < min || value > max) {
                    return outOfRange(value, in, "");
                }
                rules.check(value, in);
            }
            return switch (type) {
                case INT -> number instanceof Integer ? (Object) number : (Object) (int) value;
                case LONG -> (Object) value;
                case SHORT -> (Object) (short) value;
                default -> (Object) (byte) value;
            };
        }

        private @Nullable Object outOfRange(long value, Cursor at, String remedy) {
            String limit = value < min ? "Must be at least " + min : "Must be at most " + max;
            return at.report(
                    value < min ? "too_small" : "too_big", type == ScalarType.LONG ? Numbers.UNSAFE + remedy : limit);
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            if (value == null || value.getClass() != javaType()) {
                wrongClass(value, out);
                return;
            }
            long whole = value instanceof Integer small ? small.longValue() : ((Number) value).longValue();
            if (whole <= sureAbove || whole >= sureBelow) {
                if (whole < min || whole > max) {
                    outOfRange(whole, out, "; mark it @BigInt to send it as a bigint");
                } else if (out.validate) {
                    rules.check(value, out);
                }
            }
            out.whole(whole);
        }
    }

    private static final class RealNode extends Node {
        private final Rules rules;
        private final boolean single;

        RealNode(Shape.Scalar scalar) {
            super(scalar.type().javaType(), "a number");
            rules = Rules.of(scalar);
            single = scalar.type() == ScalarType.FLOAT;
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token != Token.NUMBER) {
                return notANumber(this, in);
            }
            double wide = in.doubleValue();
            Number value = single ? (Number) (float) wide : (Number) wide;
            if (!Double.isFinite(value.doubleValue())) {
                return in.report(
                        wide < 0 ? "too_small" : "too_big", "Must be within ±" + (single ? "3.4e38" : "1.7e308"));
            }
            rules.check(value, in);
            return value;
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            if (!(value instanceof Number number) || value.getClass() != javaType()) {
                wrongClass(value, out);
            } else if (!Double.isFinite(number.doubleValue())) {
                out.report("invalid_value", "Must be a finite number, but is " + number);
            } else {
                if (out.validate) {
                    rules.check(number, out);
                }
                out.number(single ? Double.valueOf(number.toString()) : number);
            }
        }
    }

    /** A scalar that JSON carries as a string, with or without a tag. */
    private static final class StandInNode extends Node {
        private final ScalarType type;
        private final Rules rules;
        private final Token tagged;

        StandInNode(Shape.Scalar scalar) {
            super(scalar.type().javaType(), tokenOf(scalar.type()).noun);
            type = scalar.type();
            rules = Rules.of(scalar);
            tagged = tokenOf(type);
        }

        private static Token tokenOf(ScalarType type) {
            return switch (type.wire()) {
                case BIGINT -> Token.BIGINT;
                case DATE -> Token.DATE;
                case URL -> Token.URL;
                case REGEXP -> Token.REGEXP;
                default -> Token.STRING;
            };
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            String text;
            if (in.held instanceof Instant instant && tagged == Token.DATE && !Instants.isInRange(instant)) {
                return in.report("invalid_value", Instants.OUT_OF_RANGE);
            } else if (in.token == Token.STRING || in.token == tagged) {
                text = in.text();
            } else if (in.token == Token.NUMBER && type == ScalarType.DECIMAL) {
                text = in.number().toString();
            } else if (in.token == Token.NUMBER && !javaType().isInstance(in.held)) {
                return mismatch(
                        in,
                        switch (tagged) {
                            case BIGINT -> "; in plain JSON, put the digits in quotes";
                            case DATE -> "; in plain JSON, send text such as 2024-03-12T09:30:00Z";
                            default -> "";
                        });
            } else {
                return mismatch(in);
            }
            Object value;
            try {
                value = StandIns.parse(type, text, in.limits);
            } catch (IllegalArgumentException e) {
                return in.report("invalid_format", String.valueOf(e.getMessage()));
            }
            rules.check(value, in);
            return value;
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            if (value == null || !javaType().isInstance(value)) {
                wrongClass(value, out);
                return;
            }
            if (out.validate) {
                rules.check(value, out);
            }
            try {
                StandIns.write(type, value, out);
            } catch (IllegalArgumentException e) {
                out.report("invalid_value", String.valueOf(e.getMessage()));
            }
        }
    }
}
