import org.jspecify.annotations.NullMarked;

@NullMarked
// docs:start embedded-module
module com.example.stock {
    requires dev.weft.engine;

    opens com.example.stock to
            dev.weft.engine;
}
// docs:end embedded-module
