package dev.weft.internal.shape;

/** The spellings of scalars, which the codec demands and documents state. Java and JavaScript read them alike. */
public final class ScalarPatterns {

    public static final String BIGINT = "^-?(0|[1-9][0-9]*)$";
    public static final String DECIMAL = "^-?[0-9]+(\\.[0-9]+)?([eE][+-]?[0-9]+)?$";
    public static final String DATE = "^[0-9]{4}-[0-9]{2}-[0-9]{2}$";

    private static final String TIME = "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\\.[0-9]{1,9})?)?";

    public static final String LOCAL_TIME = "^" + TIME + "$";
    public static final String LOCAL_DATE_TIME = "^[0-9]{4}-[0-9]{2}-[0-9]{2}T" + TIME + "$";
    public static final String DURATION =
            "^-?P(?=[-0-9T])(-?[0-9]+D)?(T(?=[-0-9])(-?[0-9]+H)?(-?[0-9]+M)?(-?[0-9]+(\\.[0-9]{1,9})?S)?)?$";
    public static final String BASE64 = "^[A-Za-z0-9+/]*={0,2}$";
    public static final String REGEXP = "^/.+/[imsu]*$";

    private ScalarPatterns() {}
}
