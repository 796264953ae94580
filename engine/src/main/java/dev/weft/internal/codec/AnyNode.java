package dev.weft.internal.codec;

import dev.weft.schema.Absent;
import dev.weft.schema.Blob;
import dev.weft.schema.InvalidDate;
import dev.weft.schema.JsMap;
import dev.weft.schema.JsRegExp;
import dev.weft.schema.JsUrl;
import dev.weft.schema.ShapeException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The node of untyped values. */
final class AnyNode extends Node {

    private final Compiler compiler;
    private final Node list = new Containers.ListNode(this, List.of(), Object.class);
    private final Node set = new Containers.SetNode(this, List.of());
    private final Node object = new Containers.DictionaryNode(Rules.NONE, this, List.of());
    private final Node map = new Containers.MapNode(this, this, List.of());

    AnyNode(Compiler compiler) {
        super(Object.class, "any value");
        this.compiler = compiler;
    }

    @Override
    @Nullable
    Object read(Source in) throws IOException {
        return switch (in.token) {
            case STRING -> in.text();
            case NUMBER -> readNumber(in);
            case TRUE -> true;
            case FALSE -> false;
            case NULL -> null;
            case ABSENT -> Absent.VALUE;
            case NAN -> Double.NaN;
            case INVALID_DATE -> InvalidDate.VALUE;
            case OBJECT -> object.read(in);
            case ARRAY -> list.read(in);
            case SET -> set.read(in);
            case MAP -> map.read(in) instanceof Map<?, ?> entries ? JsMap.copyOf(entries) : null;
            case BIGINT, DATE, URL, REGEXP ->
                in.held != null ? in.held : StandIns.untyped(in.token, in.text(), in.limits);
            case CUSTOM -> compiler.custom(in.openCustom()).read(in);
            case FILE -> in.held;
            case TYPED -> Sink.check(this, in.held, in);
        };
    }

    private @Nullable Object readNumber(Source in) throws IOException {
        if (in.held != null) {
            return Sink.check(this, in.held, in);
        }
        Number number = in.number();
        if (Numbers.isLong(number) && Numbers.isSafe(number.longValue())) {
            return number;
        }
        BigDecimal exact = Objects.requireNonNull(Numbers.exact(number));
        if (in.exact
                && !(Numbers.isDouble(exact)
                        && exact.scale()
                                == BigDecimal.valueOf(exact.doubleValue()).scale())) {
            return exact;
        }
        if (Numbers.losesWholeDigits(exact)) {
            return in.report("too_big", Numbers.UNSAFE + "; send it as a bigint or a string");
        }
        return Numbers.isDouble(exact) ? (Object) exact.doubleValue() : exact;
    }

    @Override
    void write(@Nullable Object boxed, Sink out) {
        Object value = Untyped.unbox(boxed);
        if (value == null) {
            out.nullValue();
            return;
        }
        Node custom = compiler.customOf(value);
        if (custom != null) {
            custom.write(value, out);
            return;
        }
        Token token = Untyped.token(value);
        switch (token) {
            case STRING -> out.string((String) value);
            case NUMBER -> writeNumber((Number) value, out);
            case TRUE, FALSE -> out.bool(token == Token.TRUE);
            case ABSENT -> out.absent();
            case NAN, INVALID_DATE -> out.special(token, value, null);
            case OBJECT -> object.write(value, out);
            case ARRAY -> list.write(value, out);
            case SET -> set.write(value, out);
            case MAP -> map.write(value, out);
            case FILE -> out.file((Blob) value);
            default -> writeByClass(token, value, out);
        }
    }

    private static void writeNumber(Number number, Sink out) {
        if (Numbers.isLong(number) && Numbers.isSafe(number.longValue())) {
            out.whole(number.longValue());
        } else if (number instanceof Double real && Double.isFinite(real)) {
            out.number(real);
        } else {
            BigDecimal exact = Numbers.exact(number);
            if (exact == null) {
                out.report("invalid_value", "Must be a finite number, but is " + number);
            } else if (Numbers.isLong(number) || Numbers.losesWholeDigits(exact)) {
                out.report("too_big", Numbers.UNSAFE + "; use a BigInteger to send it as a bigint");
            } else {
                out.number(number instanceof Float ? (Number) exact.doubleValue() : exact);
            }
        }
    }

    private void writeByClass(Token token, Object value, Sink out) {
        if (value instanceof JsUrl || value instanceof JsRegExp) {
            out.special(token, value, value.toString());
            return;
        }
        if (value.getClass() == Object.class) {
            out.report("invalid_type", "Is a bare Object, which has no form on the wire");
            return;
        }
        Node node;
        try {
            node = compiler.ofInstance(value);
        } catch (ShapeException e) {
            out.report("invalid_type", String.join("; ", e.problems()));
            return;
        }
        node.write(value, out);
    }
}
