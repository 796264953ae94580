package dev.weft.internal.codec;

import dev.weft.http.Limits;
import dev.weft.schema.Absent;
import dev.weft.schema.Issue;
import dev.weft.schema.Shape;
import dev.weft.schema.ValidationException;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The nodes that add behaviour to another node. */
final class Wrappers {

    private Wrappers() {}

    /** Lets through {@code null} or {@link Absent#VALUE}, whichever the token is. */
    static final class OrNode extends Node {
        private final Node inner;
        private final Token token;

        OrNode(Node inner, Token token) {
            super(inner.javaType(), inner.expected() + (token == Token.NULL ? " or null" : ""));
            this.inner = inner;
            this.token = token;
        }

        private boolean matches(@Nullable Object value) {
            return token == Token.NULL ? value == null : value instanceof Absent;
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token == token) {
                return token == Token.NULL ? null : Absent.VALUE;
            }
            return inner.read(in);
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            if (!matches(value)) {
                inner.write(value, out);
            } else if (value == null) {
                out.nullValue();
            } else {
                out.absent();
            }
        }

        @Override
        @Nullable
        Object check(@Nullable Object value, Sink out) {
            return matches(value) ? value : inner.check(value, out);
        }
    }

    static final class DefaultedNode extends Node {
        private final Node inner;
        private final @Nullable Object untyped;

        DefaultedNode(Node inner, @Nullable Object untyped) {
            super(inner);
            this.inner = inner;
            this.untyped = untyped;
        }

        /** Makes the default anew each time, since a caller may change a list that it was given. */
        private @Nullable Object fallback(Cursor at) {
            if (untyped instanceof Absent || (untyped == null && inner instanceof OrNode or && or.matches(null))) {
                return untyped;
            }
            try {
                return TreeSource.read(untyped, inner, Limits.defaults());
            } catch (ValidationException e) {
                return at.refused(e);
            }
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            return in.token == Token.ABSENT ? fallback(in) : inner.read(in);
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            inner.write(value instanceof Absent ? fallback(out) : value, out);
        }

        @Override
        @Nullable
        Object check(@Nullable Object value, Sink out) {
            return value instanceof Absent ? fallback(out) : inner.check(value, out);
        }
    }

    static final class RefinedNode extends Node {
        private final Node inner;
        private final Function<@Nullable Object, List<Issue>> check;

        RefinedNode(Node inner, Shape.Refined refined) {
            super(inner);
            this.inner = inner;
            this.check = refined.check();
        }

        private @Nullable Object refine(@Nullable Object value, int failuresBefore, Cursor at) {
            if (at.failures() > failuresBefore) {
                return value;
            }
            List<Issue> issues;
            try {
                issues = check.apply(value);
            } catch (RuntimeException e) {
                return at.refused(e);
            }
            issues.forEach(at::report);
            return value;
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            int before = in.failures();
            return refine(inner.read(in), before, in);
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            int before = out.failures();
            inner.write(value, out);
            if (out.validate) {
                refine(value, before, out);
            }
        }

        @Override
        @Nullable
        Object check(@Nullable Object value, Sink out) {
            int before = out.failures();
            return refine(inner.check(value, out), before, out);
        }
    }

    static final class MappedNode extends Node {
        private final Node inner;
        private final Function<@Nullable Object, @Nullable Object> forward;
        private final @Nullable Function<@Nullable Object, @Nullable Object> back;

        MappedNode(Node inner, Shape.Mapped mapped) {
            super(mapped.javaType(), inner.expected());
            this.inner = inner;
            this.forward = mapped.read();
            this.back = mapped.write().orElse(null);
        }

        private @Nullable Object convert(@Nullable Object value, int failuresBefore, Cursor at) {
            if (at.failures() > failuresBefore) {
                return null;
            }
            try {
                return forward.apply(value);
            } catch (RuntimeException e) {
                return at.refused(e);
            }
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token == Token.TYPED && back != null && javaType().isInstance(in.held)) {
                return mismatch(in);
            }
            int before = in.failures();
            return convert(inner.read(in), before, in);
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            if (back == null) {
                if (isConverted(value)) {
                    out.report("invalid_type", "Cannot be written, because its transform has no way back; give it one");
                } else {
                    inner.write(value, out);
                }
            } else if (value instanceof Absent) {
                inner.write(value, out);
            } else if (!javaType().isInstance(value)) {
                wrongClass(value, out);
            } else {
                Object unmapped;
                try {
                    unmapped = back.apply(value);
                } catch (RuntimeException e) {
                    out.refused(e);
                    return;
                }
                inner.write(unmapped, out);
            }
        }

        @Override
        @Nullable
        Object check(@Nullable Object value, Sink out) {
            if (back != null && !(value instanceof Absent)) {
                return super.check(value, out);
            }
            int before = out.failures();
            return isConverted(value) ? value : convert(inner.check(value, out), before, out);
        }

        /** Tells whether a value can only be the result of the transform, and not something to put into it. */
        private boolean isConverted(@Nullable Object value) {
            return value != null
                    && !(value instanceof Absent)
                    && !inner.javaType().isInstance(value);
        }
    }

    static final class TaggedNode extends Node {
        private final Node inner;
        private final int tag;

        TaggedNode(Node inner, int tag) {
            super(inner);
            this.inner = inner;
            this.tag = tag;
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token == Token.CUSTOM && in.openCustom() != tag) {
                in.skip();
                return in.report("invalid_type", "Has the tag of another custom type; expected " + tag);
            }
            return inner.read(in);
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            out.custom(tag, inner, value);
        }
    }

    /** Finds its target at first use, since the target is still being compiled when this node is made. */
    static final class RefNode extends Node {
        private final Supplier<Node> resolver;
        private volatile @Nullable Node target;

        RefNode(Shape.Ref ref, Supplier<Node> resolver) {
            super(
                    ref.unwrap() instanceof Shape.Struct struct
                            ? struct.binding().javaType()
                            : Object.class,
                    "an object");
            this.resolver = resolver;
        }

        private Node target() {
            Node node = target;
            if (node == null) {
                node = resolver.get();
                target = node;
            }
            return node;
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            return target().read(in);
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            target().write(value, out);
        }

        @Override
        @Nullable
        Object check(@Nullable Object value, Sink out) {
            return target().check(value, out);
        }
    }

    static final class ForeignNode extends Node {
        private final Shape.Foreign foreign;
        private final Node any;

        ForeignNode(Shape.Foreign foreign, Node any) {
            super(foreign.javaType(), "a value");
            this.foreign = foreign;
            this.any = any;
        }

        @Override
        @Nullable
        Object read(Source in) throws IOException {
            if (in.token == Token.TYPED && javaType().isInstance(in.held)) {
                return mismatch(in);
            }
            int before = in.failures();
            Object untyped = any.read(in);
            try {
                return in.failures() > before ? null : foreign.read().apply(untyped);
            } catch (RuntimeException e) {
                return in.refused(e);
            }
        }

        @Override
        void write(@Nullable Object value, Sink out) {
            convert(value, out, false);
        }

        @Override
        @Nullable
        Object check(@Nullable Object value, Sink out) {
            return convert(value, out, true);
        }

        /** Writes the value, and returns what the validator makes of it if it was asked. */
        private @Nullable Object convert(@Nullable Object value, Sink out, boolean onlyCheck) {
            if (value != null && !(value instanceof Absent) && !javaType().isInstance(value)) {
                wrongClass(value, out);
                return null;
            }
            Object untyped;
            Object checked;
            try {
                untyped = TreeSink.write(any, foreign.write().apply(value), out.validate, true);
                checked = out.validate ? foreign.read().apply(untyped) : value;
            } catch (RuntimeException e) {
                return out.refused(e);
            }
            if (!onlyCheck) {
                any.write(untyped, out);
            }
            return checked;
        }
    }
}
