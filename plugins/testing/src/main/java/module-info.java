import org.jspecify.annotations.NullMarked;

/** A test server for JUnit, sample values, mocks and a check of compatibility. Only the test server needs JUnit. */
@NullMarked
module dev.weft.testing {
    requires transitive dev.weft.engine;
    requires static org.junit.jupiter.api;
    requires dev.weft.http.jdk;

    exports dev.weft.testing;
}
