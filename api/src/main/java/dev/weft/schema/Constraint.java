package dev.weft.schema;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** A rule on a scalar or a collection that documents can state. Jakarta Validation's annotations compile to these. */
public sealed interface Constraint {

    /** Returns the message that replaces the standard one when the rule is broken. */
    Optional<String> message();

    /**
     * A length from {@code min} to {@code max}, both included: the code points of a string, the items of a collection
     * or the bytes of a {@code byte[]}. {@link Integer#MAX_VALUE} is no upper bound.
     */
    record Size(int min, int max, Optional<String> message) implements Constraint {
        /** Creates the rule with the standard message. */
        public Size(int min, int max) {
            this(min, max, Optional.empty());
        }
    }

    /** A lower bound of a number. */
    record Min(BigDecimal value, boolean inclusive, Optional<String> message) implements Constraint {
        /** Creates the rule with the standard message. */
        public Min(BigDecimal value, boolean inclusive) {
            this(value, inclusive, Optional.empty());
        }
    }

    /** An upper bound of a number. */
    record Max(BigDecimal value, boolean inclusive, Optional<String> message) implements Constraint {
        /** Creates the rule with the standard message. */
        public Max(BigDecimal value, boolean inclusive) {
            this(value, inclusive, Optional.empty());
        }
    }

    /** The most digits that a number may have before and after its decimal point. */
    record Digits(int integer, int fraction, Optional<String> message) implements Constraint {
        /** Creates the rule with the standard message. */
        public Digits(int integer, int fraction) {
            this(integer, fraction, Optional.empty());
        }
    }

    /** A regular expression, as JavaScript and JSON Schema read it, that is found somewhere in a string. */
    record Matches(String regex, Optional<String> message) implements Constraint {
        /** Creates the rule with the standard message. */
        public Matches(String regex) {
            this(regex, Optional.empty());
        }
    }

    /** A string that is an e-mail address, in ASCII and with a dot in its domain. */
    record Email(Optional<String> message) implements Constraint {
        /** Creates the rule with the standard message. */
        public Email() {
            this(Optional.empty());
        }
    }

    /** A string with a character that is not white space. */
    record NotBlank(Optional<String> message) implements Constraint {
        /** Creates the rule with the standard message. */
        public NotBlank() {
            this(Optional.empty());
        }
    }

    /** One of the given values, which are {@link Long}s for a whole number and {@link Boolean}s for a boolean. */
    record Among(List<Object> values, Optional<String> message) implements Constraint {
        /** Copies the values. */
        public Among {
            values = List.copyOf(values);
        }

        /** Creates the rule with the standard message. */
        public Among(List<Object> values) {
            this(values, Optional.empty());
        }
    }

    /** A date or time before the moment of the check. */
    record Past(boolean orPresent, Optional<String> message) implements Constraint {
        /** Creates the rule with the standard message. */
        public Past(boolean orPresent) {
            this(orPresent, Optional.empty());
        }
    }

    /** A date or time after the moment of the check. */
    record Future(boolean orPresent, Optional<String> message) implements Constraint {
        /** Creates the rule with the standard message. */
        public Future(boolean orPresent) {
            this(orPresent, Optional.empty());
        }
    }
}
