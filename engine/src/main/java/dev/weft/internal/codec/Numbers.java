package dev.weft.internal.codec;

import dev.weft.http.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Numbers as JavaScript holds and spells them. */
final class Numbers {

    static final long MAX_SAFE = (1L << 53) - 1;
    static final String UNSAFE = "Is beyond ±" + MAX_SAFE + ", so JavaScript would round it";

    private static final BigDecimal MAX_SAFE_DECIMAL = BigDecimal.valueOf(MAX_SAFE);

    private Numbers() {}

    static boolean isSafe(long value) {
        return value >= -MAX_SAFE && value <= MAX_SAFE;
    }

    /** Tells whether a number is of a class that {@link Number#longValue} gives exactly. */
    static boolean isLong(Number number) {
        return number instanceof Integer || number instanceof Long || number instanceof Short || number instanceof Byte;
    }

    static Number narrow(long value) {
        if (value == (int) value) {
            return (int) value;
        }
        return value;
    }

    /** Returns a number as its shortest decimal, or null if it is not finite. */
    static @Nullable BigDecimal exact(Number number) {
        if (number instanceof BigDecimal decimal) {
            return decimal;
        }
        if (number instanceof BigInteger big) {
            return new BigDecimal(big);
        }
        return Double.isFinite(number.doubleValue()) ? new BigDecimal(number.toString()) : null;
    }

    static boolean isWhole(BigDecimal value) {
        return value.scale() <= 0
                || value.signum() == 0
                || (value.scale() < value.precision()
                        && value.setScale(0, RoundingMode.DOWN).compareTo(value) == 0);
    }

    /** Tells whether a number is the shortest spelling of a double, so that JavaScript gives it back unchanged. */
    static boolean isDouble(BigDecimal value) {
        double nearest = value.doubleValue();
        return Double.isFinite(nearest) && BigDecimal.valueOf(nearest).compareTo(value) == 0;
    }

    /** Tells whether JavaScript would change digits before a number's decimal point. */
    static boolean losesWholeDigits(BigDecimal value) {
        return value.abs().compareTo(MAX_SAFE_DECIMAL) > 0 && !isDouble(value);
    }

    /** Refuses the text of a number that has too many digits. */
    static void checkDigits(String text, Limits limits) {
        if (text.length() > limits.digits()
                && text.chars().filter(c -> c >= '0' && c <= '9').count() > limits.digits()) {
            throw MalformedException.tooManyDigits(limits);
        }
    }

    /** Reads well-formed decimal text, if neither its digits nor its exponent go past the limit. */
    static BigDecimal decimal(String text, Limits limits) {
        checkDigits(text, limits);
        try {
            var value = new BigDecimal(text);
            if (value.scale() <= limits.digits() && (long) value.precision() - value.scale() <= limits.digits()) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw MalformedException.tooManyDigits(limits);
        }
        throw MalformedException.tooManyDigits(limits);
    }

    /** Spells a finite double as JavaScript does. */
    static String format(double value) {
        if (value == Math.rint(value) && Math.abs(value) <= (double) MAX_SAFE) {
            return Long.toString((long) value);
        }
        String text = Double.toString(value);
        if (text.indexOf('E') < 0) {
            return text;
        }
        BigDecimal decimal = new BigDecimal(text).stripTrailingZeros();
        double size = Math.abs(value);
        return size >= 1e-6 && size < 1e21
                ? decimal.toPlainString()
                : decimal.toString().replace('E', 'e');
    }
}
